import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ucar.ma2.Array;
import ucar.nc2.dataset.CoordinateAxis1DTime;
import ucar.nc2.dt.GridDatatype;
import ucar.nc2.dt.grid.GridDataset;
import ucar.nc2.grib.grib1.Grib1ParamTime;
import ucar.nc2.grib.grib1.Grib1Record;
import ucar.nc2.grib.grib1.Grib1RecordScanner;
import ucar.nc2.grib.grib1.Grib1SectionProductDefinition;
import ucar.nc2.grib.grib1.tables.Grib1Customizer;
import ucar.nc2.time.CalendarDate;
import ucar.nc2.time.CalendarPeriod.Field;
import ucar.unidata.geoloc.LatLonPoint;
import ucar.unidata.io.InMemoryRandomAccessFile;
import ucar.unidata.io.RandomAccessFile;

/**
 * The adapter for netCDF-Java. Its record scanner gives coded keys and values, and its dataset API
 * gives places, the value at a place, and the validity time and period.
 *
 * <p>Run it as {@code java -cp toolsUI.jar:gson.jar NetcdfJavaAdapter.java}.
 */
public final class NetcdfJavaAdapter {
  /** It fills a reduced grid out to a regular one, and has no spherical harmonics or IEEE packing. */
  private static final List<String> GROUPS =
      List.of(
          "local", "header", "time", "latlon", "gaussian", "rotated", "mercator", "lambert",
          "polar", "bitmap", "packing", "second-order", "file", "period", "lookup", "oblate");

  private static final Set<String> DATASET_KEYS =
      Set.of(
          "points", "valuesAt", "validityDate", "validityTime", "periodStartDate",
          "periodStartTime", "periodEndDate", "periodEndTime");
  private static final Object UNSUPPORTED = new Object();

  private NetcdfJavaAdapter() {}

  /** Answers requests until the input ends. */
  public static void main(String[] arguments) throws IOException {
    // What the library prints must not land inside a reply.
    PrintStream replies = System.out;
    System.setOut(System.err);
    Gson gson = new GsonBuilder().serializeNulls().create();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      JsonObject request = gson.fromJson(line, JsonObject.class);
      Map<String, Object> reply;
      try {
        reply = new HashMap<>(answer(request));
      } catch (IOException | RuntimeException error) {
        // The library has no exception of its own: it refuses by whatever goes wrong inside it.
        reply = new HashMap<>(Map.of("error", error.toString()));
      }
      reply.put("seq", request.get("seq"));
      replies.println(gson.toJson(reply));
      replies.flush();
    }
  }

  private static Map<String, Object> answer(JsonObject request) throws IOException {
    String op = request.get("op").getAsString();
    if (op.equals("hello")) {
      String version = Grib1Record.class.getPackage().getImplementationVersion();
      return Map.of(
          "protocol", 1,
          "name", "netCDF-Java",
          "version", String.valueOf(version),
          "ops", List.of("decode", "scan"),
          "groups", GROUPS);
    }
    Set<String> want = request.getAsJsonObject("want").keySet();
    boolean isScan = op.equals("scan");
    byte[] octets =
        isScan
            ? Files.readAllBytes(Path.of(request.get("path").getAsString()))
            : HexFormat.of().parseHex(request.get("message").getAsString());

    List<Map<String, Object>> messages = new ArrayList<>();
    List<String> unsupported = new ArrayList<>();
    try (var file = new InMemoryRandomAccessFile("message", octets)) {
      for (var scanner = new Grib1RecordScanner(file); scanner.hasNext(); ) {
        Grib1Record record = scanner.next();
        Map<String, Object> keys = new HashMap<>();
        for (String key : want) {
          keys.put(key, read(record, file, key));
        }
        // A dataset sorts a file's messages into variables, so it serves for one message only.
        if (!isScan && want.stream().anyMatch(DATASET_KEYS::contains)) {
          keys.putAll(readAsDataset(octets, want, request.getAsJsonArray("at")));
        }
        unsupported = want.stream().filter(key -> keys.get(key) == UNSUPPORTED).toList();
        keys.keySet().removeAll(unsupported);
        messages.add(keys);
      }
    }
    if (isScan) {
      return Map.of("messages", messages, "unsupported", unsupported);
    }
    if (messages.isEmpty()) {
      return Map.of("error", "the scanner found no record");
    }
    return Map.of("keys", messages.get(0), "unsupported", unsupported);
  }

  private static Object read(Grib1Record record, RandomAccessFile file, String key)
      throws IOException {
    Grib1SectionProductDefinition section = record.getPDSsection();
    return switch (key) {
      case "section1Length" -> section.getLength();
      case "table2Version" -> section.getTableVersion();
      case "centre" -> section.getCenter();
      case "generatingProcessIdentifier" -> section.getGenProcess();
      case "gridDefinition" -> section.getGridDefinition();
      case "section1Flags" -> section.getFlag();
      case "indicatorOfParameter" -> section.getParameterNumber();
      case "indicatorOfTypeOfLevel" -> section.getLevelType();
      case "topLevel" -> section.getLevelValue1();
      case "bottomLevel" -> section.getLevelValue2();
      case "unitOfTimeRange" -> section.getTimeUnit();
      case "P1" -> section.getTimeValue1();
      case "P2" -> section.getTimeValue2();
      case "timeRangeIndicator" -> section.getTimeRangeIndicator();
      case "numberIncludedInAverage" -> section.getNincluded();
      case "numberMissingFromAveragesOrAccumulations" -> section.getNmissing();
      case "centuryOfReferenceTimeOfData" -> section.getReferenceCentury();
      case "subCentre" -> section.getSubCenter();
      case "decimalScaleFactor" -> section.getDecimalScale();
      case "Ni", "Nx" -> record.getGDS().getNxRaw();
      case "Nj", "Ny" -> record.getGDS().getNyRaw();
      case "dataDate" -> date(record.getReferenceDate());
      case "dataTime" -> timeOfDay(record.getReferenceDate());
      case "stepType" -> stepType(record.getParamTime(Grib1Customizer.factory(record, null)));
      case "numberOfPoints" -> record.getGDS().getNpts();
      case "values" -> Arrays.stream(values(record, file)).mapToObj(value -> real(value)).toList();
      case "average" -> {
        var present = Arrays.stream(values(record, file)).filter(value -> !Double.isNaN(value));
        yield real(present.average().orElse(Double.NaN));
      }
      default -> UNSUPPORTED;
    };
  }

  private static String stepType(Grib1ParamTime time) {
    if (time.getStatType() == null) {
      return time.isInterval() ? "range" : "instant";
    }
    return switch (time.getStatType()) {
      case Average -> "avg";
      case Accumulation -> "accum";
      case DifferenceFromEnd -> "diff";
      default -> time.getStatType().name();
    };
  }

  private static double[] values(Grib1Record record, RandomAccessFile file) throws IOException {
    float[] values = record.readData(file);
    return IntStream.range(0, values.length).mapToDouble(at -> values[at]).toArray();
  }

  private static Map<String, Object> readAsDataset(
      byte[] message, Set<String> want, JsonArray at) throws IOException {
    // The library writes its indexes beside the file, and remembers them by name.
    Path folder = Files.createTempDirectory(Path.of(scratchFolder()), "netcdf-java");
    Path path = Files.write(folder.resolve(folder.getFileName() + ".grib"), message);
    try (GridDataset dataset = GridDataset.open(path.toString())) {
      if (dataset.getGrids().isEmpty()) {
        throw new IOException("the dataset has no grid");
      }
      GridDatatype grid = dataset.getGrids().get(0);
      Map<String, Object> keys = new HashMap<>();
      if (want.contains("points")) {
        keys.put("points", points(grid));
      }
      if (at != null) {
        keys.put("valuesAt", valuesAt(grid, at));
      }
      if (want.stream().anyMatch(key -> key.startsWith("validity") || key.startsWith("period"))) {
        CoordinateAxis1DTime axis = grid.getCoordinateSystem().getTimeAxis1D();
        Map.of("periodStart", 0, "periodEnd", 1, "validity", 1)
            .forEach(
                (name, end) -> {
                  CalendarDate moment =
                      axis.isInterval() ? axis.getCoordBoundsDate(0)[end] : axis.getCalendarDate(0);
                  keys.put(name + "Date", date(moment));
                  keys.put(name + "Time", timeOfDay(moment));
                });
      }
      return keys;
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** The runner cleans up TMPDIR after a crash, but Java does not look at it by itself. */
  private static String scratchFolder() {
    return System.getenv().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir"));
  }

  private static List<List<Double>> points(GridDatatype grid) throws IOException {
    Array values = grid.readDataSlice(0, 0, -1, -1);
    int columns = grid.getXDimension().getLength();
    List<List<Double>> points = new ArrayList<>();
    for (int at = 0; values.hasNext(); at++) {
      LatLonPoint place = grid.getCoordinateSystem().getLatLon(at % columns, at / columns);
      double value = values.nextDouble();
      points.add(Arrays.asList(real(place.getLatitude()), real(place.getLongitude()), real(value)));
    }
    return points;
  }

  private static List<Double> valuesAt(GridDatatype grid, JsonArray at) throws IOException {
    List<Double> values = new ArrayList<>();
    for (JsonElement element : at) {
      JsonArray place = element.getAsJsonArray();
      int[] xy =
          grid.getCoordinateSystem()
              .findXYindexFromLatLon(place.get(0).getAsDouble(), place.get(1).getAsDouble(), null);
      if (xy[0] < 0 || xy[1] < 0) {
        throw new IOException("findXYindexFromLatLon finds " + place + " outside the grid");
      }
      values.add(real(grid.readDataSlice(0, 0, xy[1], xy[0]).getDouble(0)));
    }
    return values;
  }

  private static int date(CalendarDate moment) {
    return moment.getFieldValue(Field.Year) * 10_000
        + moment.getFieldValue(Field.Month) * 100
        + moment.getFieldValue(Field.Day);
  }

  private static int timeOfDay(CalendarDate moment) {
    return moment.getFieldValue(Field.Hour) * 100 + moment.getFieldValue(Field.Minute);
  }

  /** A number for JSON, which has no infinity and no NaN. */
  private static Double real(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
