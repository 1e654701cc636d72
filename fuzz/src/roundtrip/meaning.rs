//! What a value means must lead back to its coded numbers.

use grib1_fuzz::assert_printable;
use grib1_local::definitions::{ExtremeForecastIndex, Ritz, SingularVectorSet, Tubes};
use grib1_local::meaning::{Area, CentralCluster, EfiClimate, EfiEra, Tail, Tube};
use grib1_local::{Definition, Header};

pub fn check(header: &Header, definition: &Definition) {
    match definition {
        Definition::SingularVectors(vectors) => vectors.set.iter().for_each(singular_vectors),
        Definition::Tubes(fields) => tubes(fields),
        Definition::ExtremeForecastIndex(fields) => {
            for date in [header.date(), 20_070_101, 20_090_101] {
                index(fields, EfiEra::suggested_by(date));
            }
        }
        Definition::MemberState(it) => assert_eq!(
            coded(it.degrees(), 1e6),
            [it.north, it.west, it.south, it.east]
        ),
        _ => {}
    }
}

fn coded(area: Area, per_degree: f64) -> [i32; 4] {
    [area.north, area.west, area.south, area.east].map(|edge| (edge * per_degree).round() as i32)
}

fn singular_vectors(set: &SingularVectorSet) {
    let (factor, has_factor) = (f64::from(set.factor), set.factor != 0);
    let edges = [set.north, set.west, set.south, set.east];
    assert_eq!(
        set.degrees().map(|area| coded(area, factor)),
        has_factor.then_some(edges)
    );
    let accuracy = set
        .accuracy()
        .map(|accuracy| (accuracy * factor).round() as u32);
    assert_eq!(accuracy, has_factor.then_some(set.scaled_accuracy));

    // Below the normal reals and at the greatest, rounding is coarser than a Ritz number's own.
    if let Some(real) = set
        .ritz
        .to_real()
        .filter(|real| *real == 0.0 || (1e-300..1e300).contains(&real.abs()))
    {
        let again = Ritz::from_real(real)
            .and_then(Ritz::to_real)
            .expect("a real in range");
        assert!(
            (again - real).abs() <= real.abs() / 60_000.0,
            "{real} became {again}"
        );
    }
}

fn tubes(tubes: &Tubes) {
    let domain = tubes.domain;
    assert_eq!(
        coded(domain.degrees(), 1e3),
        [domain.north, domain.west, domain.south, domain.east]
    );
    let codes = [tubes.operational_forecast(), tubes.control_forecast()].map(|tube| match tube {
        Tube::Central => 0,
        Tube::Numbered(number) => number,
        Tube::Outside => 254,
    });
    assert_eq!(codes, [tubes.operational_tube, tubes.control_tube]);
    if let Some(how) = tubes.central_cluster() {
        let code = if how == CentralCluster::ShareOfVariance {
            1
        } else {
            2
        };
        assert_eq!(code, tubes.central_cluster_definition);
    }
    if let Some(extreme) = tubes.extreme() {
        assert!(tubes.number != 0 && tubes.forecasts[0] == extreme);
    }
}

fn index(efi: &ExtremeForecastIndex, era: EfiEra) {
    assert_printable(&era);
    let coded = match efi.climate(era) {
        EfiClimate::BeforeFebruary2006 {
            weight,
            month1: [a, b],
            month2: [c, d],
            ..
        } => {
            let scaled = weight * 10_f64.powi(efi.suite_version.into());
            assert_eq!(scaled.round(), f64::from(efi.implementation_date));
            [a, b, c, d].map(|it| it.year * 100 + it.month)
        }
        EfiClimate::BeforeMarch2008 {
            base_hour,
            base_minute,
            reforecasts_per_year,
            days_between,
            first_year,
            last_year,
            ..
        } => {
            // The 0 of XX0YY is not looked at.
            let separator = efi.window_days / 100 % 10 * 100;
            [
                base_hour * 100 + base_minute,
                reforecasts_per_year * 1000 + separator + days_between,
                first_year,
                last_year,
            ]
        }
        EfiClimate::SinceMarch2008 {
            reforecast_years,
            window_days,
            sample_size,
            version,
            ..
        } => [reforecast_years, window_days, sample_size, version],
        other => panic!("an era that this oracle lacks: {other:?}"),
    };
    assert_eq!(
        coded,
        [
            efi.reforecast_years,
            efi.window_days,
            efi.sample_size,
            efi.climate_version
        ]
    );
    let shift = efi.shift_of_tails().map(|it| {
        (
            it.forecast_percentile,
            it.climate_percentile,
            it.tail == Tail::Lower,
        )
    });
    assert_eq!(
        shift,
        (efi.order != 0).then_some((efi.number, efi.order, efi.order < 50))
    );
}
