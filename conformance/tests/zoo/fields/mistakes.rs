//! The mistakes that the reader can make. Each name says what the reader does wrong.

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mistake {
    Flawless,

    // First met in the group `header`.
    Section1Always28Octets, Section1Either28Or52Octets, Section1AtLeast40OctetsIfLongerThan28,
    Section1LengthFromOneOctet, GridOnlyIfItsNumberIs255, Section2AlwaysExpected,
    LocalPartOfAnyCentreReadAsEcmwfs, EcmwfMustHaveALocalPart, LocalParameterTableRefused,
    CentreAbove127Refused, SubCentreRefused, LayerRefused, LocalLevelTypeRefused,
    DecimalScaleInTwosComplement, EndMarkerFromThreeOctets,

    // First met in the group `time`.
    ClimateDateRefused, Year100Refused, TimeRange51Refused, TimeRange123Refused,
    LocalTimeRangeRefused, UnitOfSecondsRefused, CenturyIgnored, CenturyGuessedFromYear,
    CenturyEither20Or21, CenturyNotLessOne, Year100ReadAsZero, Year100Always2000,
    MonthAndDaySwapped, MinuteIgnored, MinuteLostInValidity, StepInWholeHours,
    StepInSecondsOf32Bits, StepInMinutesOf16Bits, MonthsNotCarriedIntoYears,
    StepInMonthsLandsOnTheFirst, MidnightAsHour24, LeapYearOfTheReferenceTime, YearNotCarried,
    CenturyNotCarried, TwoDigitYearWraps, ValidityBefore1970Refused, ValidityAfter2038Refused,
    ValidityInNanosecondsOf64Bits, Range10ReadsP1, Range10ReadsP2, Range10Swapped, Range10Signed,
    Range10Times255, Range10With65535Missing, Range10AlwaysInHours, PeriodAlwaysInHours,
    PeriodEndsAtP1PlusP2, PeriodEndsAtItsLength, P2Signed, P1Signed, P1Of255Missing,
    P2TakenIfNotZero, UnitAlwaysHours, Unit13ReadAsHours, Unit13ReadAsSeconds, Unit14ReadAsTwoHours,
    Unit11ReadAsThreeHours, Unit12ReadAsSixHours, SecondsReadAsMinutes, MonthOf30Days,
    YearOf365Days, DecadeOf3652Days, NormalOfTenYears, CenturyOf36525Days, NoLeapYears,
    EveryFourthYearLeaps, NoCenturyLeaps, AugustOf30Days,
    LocalTimeRangeOnlyFromNcep, StepIgnoredBehindALocalPart,
    Unit15ReadAsHours,

    // First met in the group `latlon`.
    ScanningModeIgnored, WestwardRowsIgnored, NorthwardColumnsIgnored, ColumnOrderIgnored,
    ColumnOrderIgnoredIfWestward, ColumnOrderIgnoredIfNorthward, WestwardIgnoredIfNorthward,
    NiAndNjSwapped, CountsFromOneOctet, AnglesInTwosComplement, AnglesInHundredths,
    FirstLatitudeWithoutSign, FirstLongitudeWithoutSign, LastLongitudeWithoutSign,
    NoWrapAtGreenwich, NoWrapAtTheDateLine, NoWrapIfWestward, WestwardRowsMirrored,
    MissingDiIsAStep, RoundedDiAddedUp, Section2Always32Octets, Section2LengthFromOneOctet,
    NiSigned, NjSigned, PointCountOf16Bits, ReducedIfOctet5IsSet, SingleRowRefused,
    SingleColumnRefused, ColumnOrderIgnoredIfSquare, LastLatitudeWithoutSign,
    SignLostBelowOneDegree, MissingDjIsAStep, RoundedDjAddedUp, DiSigned, DjSigned,
    IncrementsSwapped, LatitudesAlwaysFromTheNorth, CornersAreCellEdges, SpanOf360IsZero,
    SpanTakesTheShortWay, SpanWithoutSign, SpanDividedByNi, StepRoundedToMillidegrees,
    GlobalOddNiHalfACellOff, LongitudesSortedWithoutValues, GridTypeWithoutItsTopBit,

    // First met in the group `gaussian`.
    GaussianEvenlySpaced, GaussianNumberFromNj, GaussianNumberFromOneOctet,
    GaussianAreaStartsAtThePole, GaussianCornerNotRounded, GaussianAreaNorthwardStartsAtThePole,
    GaussianFirstApproximation, GaussianApproximatedFromN48, GaussianAlwaysGlobal,

    // First met in the group `reduced`.
    MissingNiIsACount, ReducedOnlyIfGaussian, RowLengthsBeforeVerticalCoordinates,
    RowLengthsAlwaysFromOctet33, RowLengthsLocatedInOneOctet, VerticalCoordinateCountSigned,
    RowLengthsFromOneOctet, RowLengthsReversed, RowLengthsAlwaysFromTheNorth, RowLengthsMirrored,
    RowOfOnePointRefused, ReducedRowsStartAtGreenwich, ReducedRowsEndAtTheLastLongitude,
    ThinnedRowsDivide360, GlobalOnlyIfExact, GlobalOnlyIfGaussian, GlobalOnlyFromGreenwich,
    GlobalIfWiderThan180, ReducedRowsUseTheLongestStep, BitmapIgnored,
    OctetsBeforeTheRowLengthsCounted,

    // First met in the group `rotated`.
    RotationIgnored, PoleLatitudeWithoutSign, PoleLongitudeWithoutSign, SouthPoleReadAsNorthPole,
    PoleAlwaysInTheSouth, PoleLongitudeIgnored, NoRotationIfPoleIsAt90South,
    NoRotationIfPoleLatitudeIsZero, RotatedLongitudeByPlainArctangent,
    RotatedSideFromTheCodedLongitude, GaussianRotationIgnored,

    // First met in the group `mercator`.
    ScanningModeAlways64, LengthsFromTwoOctets, LengthsInWholeKilometres, LengthsSwapped,
    DyTakenFromDx, MercatorTrueAtTheEquator, MercatorTrueAtTheFirstPoint,
    TrueLatitudeWithSignBitAsNumber, MercatorRowsEvenlySpaced, MercatorDirectionFromTheCorners,

    // First met in the group `lambert`.
    OrientationWithoutSign, OrientationIgnored, OrientationFromTheFirstPoint,
    OrientationTurnedInTheSouth, ProjectionCentreIgnored, ProjectionCentreInTheLowestBit,
    HemisphereFromTheFirstPoint, SouthNotMirrored, SouthwardIgnoredInTheSouth,
    WestwardIgnoredInTheSouth, LatitudeKeptInItsHemisphere, BearingByPlainArctangent,
    ConeLongitudeNotWrapped, ConeLongitudeWrappedOnlyDown, ConeLongitudeWrappedOnlyUp,
    SecondCutIgnored, SecondCutIgnoredInReverseOrder, SecondCutIgnoredInRisingOrder,
    TangentAtTheMeanCut, TangentConeDividesByZero,

    // First met in the group `polar`.
    PolarTrueAtThePole, SouthPolarTrueAt60North, SouthPolarTrueAt71South,

    // First met in the group `bitmap`.
    GridOnlyIfFlagsAre128, Section3LengthFromOneOctet, BitmapUnusedBitsIgnored,
    BitmapUnusedBitsBelowEight, BitmapInverted, BitmapLowestBitFirst, BitmapBackwards,
    BitmapLastPartOctetMissing, BitmapLastPartOctetPresent, BitmapLastWholeOctetLost,
    BitmapIndexOfOneOctet, BitmapIndexOfTwoOctets, BitmapFullOctetReadAsEmpty, EmptyBitmapRefused,
    FullBitmapRefused, MissingPointsUseUpValues, Value9999IsMissing, ZeroIsMissingUnderABitmap,
    MissingPointsAreZero, MissingPointsAre9999, MissingPointsNotCounted, AverageOverAllPoints,
    BitmapIgnoredIfConstant, DecimalScaleIgnoredUnderABitmap, BitmapNotTurnedWithTheGrid,
    AllOnesIsMissing, DecimalScaleIgnoredIfConstantUnderABitmap,

    // First met in the group `packing`.
    BinaryScaleIgnored, BinaryScaleWithoutSign, DecimalScaleIgnored, DecimalScaleWithoutSign,
    ReferenceNotDecimallyScaled, IbmWithoutSign, BinaryScaleInTwosComplement,
    BinaryScaleByShifting32Bits, BinaryScaleByShifting64Bits, NegativeDecimalScaleIgnored,
    DecimalScaleInverted, DecimalScaleInvertedIfConstant, DecimalPowerOf32Bits,
    DecimalPowerOf64Bits, ConstantFieldIsZero, ConstantFieldTimesBinaryScale,
    ConstantFieldPlusOneStep, ConstantFieldWithoutSign, ReferenceBinaryScaled, IbmReadAsIeee,
    IbmPowerOfTwo, IbmNegativeExponentIsZero, IbmExponentByShifting32Bits, IbmLastOctetLost,
    IbmAssumedNormalised, IbmZeroOnlyIfAllZero, ConstantFieldRefused, WidthAbove24Refused,
    IntegerFlagRefused, CountFromLengthWithoutUnusedBits, CountFromLengthWithThreeUnusedBits,
    TooFewDataReadAsZeros, ConstantFieldHasOneValue, ValuesStartOnOctets, BitOffsetOf16Bits,
    Width32Signed, Width16Signed, Width8Signed, Width16LittleEndian, Width24LittleEndian,
    Width12LastOddValueLost, Width32MaskOverflows, Width1ReadAsConstant, WindowOf32Bits,
    WindowOf16BitsForShortWidths, AllOnesIsMissingAt16Bits, IntegerFlagDropsScaling,
    Value9999IsMissingWithoutABitmap, HugeValuesAreMissing, MissingFieldUnknown,
    Section4LengthFromTwoOctets, BinaryMinusZeroIsTiny, DecimalScaleIgnoredIfConstant,
    SpectralFlagIgnored, SecondOrderReadAsSimplePacking,

    // First met in the group `ieee`.
    IeeeAlways32Bits, IeeeFromOctet12, IeeeLittleEndian, IeeeReadAsIbm, IeeeDoubleLittleEndian,
    IeeeDoubleWordsSwapped, IeeeWithoutSign, IeeeZeroHasAHiddenBit, IeeeReadAsSimplePacking,

    // First met in the group `second-order`.
    PointersFromOneOctet, GroupCountFromOneOctet, DifferencesOfOrderThreeReadAsTwo, BiasIgnored,
    BiasWithoutSign, BiasAlwaysNegative, BiasInTwosComplement, FirstValuesSigned,
    FirstValuesAlwaysPadded, GroupOfZeroWidthTakesOneBit, GroupWidthOfFourBits,
    GroupOfZeroWidthIsZero, FirstOrderValuesOf16Bits, GroupLengthOfOneOctet, GroupsStartOnOctets,
    DifferencesNotSummed, FirstWidthUsedForAllGroups, SecondaryBitmapIgnored,
    LastGroupOfOneValueLost, ReversedRowsIgnored, ReversedRowsIgnoredWithoutDifferences,
    ExtendedRowsAlwaysReversed, WrongRowsReversed, LastRowNotReversed, ReversedRowsGiveZeros,
    RowsIgnoreTheBitmap, ReducedRowsOfEqualLength,

    // First met in the group `spectral`.
    TruncationFromOneOctet, MeanIgnored, MeanWithoutSign, MeanPlusReference,
    RealAndImaginarySwapped, LaplacianIgnored, LaplacianWithoutSign, LaplacianInTwosComplement,
    LaplacianInverted, LaplacianInWholeNumbers, SubsetAlways20, LaplacianOfNSquared,
    LaplacianOfTheZonalNumber, WholeSubsetScaled,

    // First met in the group `file`.
    FileMustStartWithAMessage, StopsAtAnyGap, SkipsOnlyZeros, SearchesOnly100Octets,
    SearchesOnly4096Octets, SearchesOnly65536Octets, StopsAtPseudoGrib, FirstMessageOnly,
    AtMost255Messages, StopsAtEdition2, Edition2Refused, SearchesInsideEdition2,
    SearchesInsideMessages, MessagesPaddedToEight, MessagesPaddedTo120,
    OneOctetSkippedAfterAMessage, EndsAtTheFirst7777, LastMessageNeedsAnOctetAfterIt,
    StopsSilentlyAtAStrayMarker, StrayMarkerSkipsEightOctets, StopsSilentlyAtDamage,
    TrustsTheLengthOfADamagedMessage, TrailingOctetsRefused, MarkersOnlyAtEvenOffsets,
    MarkersOnlyAtMultiplesOfFour, MarkerLostAcross4096Octets, MarkerLostAcross65536Octets,
    MarkerLostAcrossAReadOf1024Octets, MarkerLostAfterG, MarkerLostAfterGri, RepeatedHeaderDropped,
    SortedByHeader, FirstGridKept, LastBitmapKept, ScaledLengthUnknown,
    TopBitAlwaysMeansScaledLength, ScaledLengthUnknownWithBitmap, ScaledLengthNotCorrected,
    TotalLengthFromTwoOctets, TotalLengthOf23Bits, SearchesOnlyHalfAMegabyte,

    // First met in the group `period`.
    PeriodStartsAtTheReferenceTime, PeriodStartAlwaysInHours, PeriodStartOnTheDateOfItsEnd,
    PeriodStartCountedBackIn30DayMonths, PeriodStartSigned, PeriodStartDroppedBehindALocalPart,
    InstantStartsAtTheReferenceTime, Range10ReadAsAPeriod, PeriodFrom0IsAnInstant,
    EmptyPeriodIsAnInstant, AverageAndAccumulationSwapped, DifferenceIsAnAccumulation,
    Range2IsAnInstant, AnalysisHasNoStepType, AverageTimesItsCount, FirstUnitKept,
    FirstTimeRangeKept, FirstReferenceTimeKept, SameEndDropped,

    // First met in the group `lookup`.
    LookupLongitudeNotWrapped, LookupWrapsOnlyNegativeLongitudes, LookupWrapsOnlyPast180,
    LookupSwapsLatitudeAndLongitude, LookupIndexCutOff, LookupIndexByRoundedIncrement,
    LookupRowOfNjPoints, LookupIndexOf16Bits, LookupLastColumnOutside, LookupPlaceInWholeDegrees,
    LookupSkipsMissingPoints, LookupIndexesPackedValues, LookupAnswersInCodedOrder,
    LookupDropsRepeatedPlaces,

    // First met in the group `oblate`.
    OblateFlagIgnored, OblateOnlyIfFlagsAre192, OblateOnlyWithIncrements, OblateIsALargerSphere,
    OblateIsTheAuthalicSphere, OblateOnlyOnCones, OblatePolarOnTheSphere, OblateOnlyInTheNorth,
    OblateParallelsOfTheSphere, OblateLatitudeLeftConformal, OblateConeConstantOfTheSphere,
    OblateEccentricityIsTheFlattening,
}
