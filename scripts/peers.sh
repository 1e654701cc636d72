# shellcheck shell=bash
# The implementations in the matrix, and how each is run once `scripts/setup.sh peers` has
# installed it. Source this from the checkout's root:
#
#   source scripts/peers.sh
#   run_peer grib1-conformance gdal --group latlon

# shellcheck disable=SC2034 # For the scripts that source this one.
peers=(
  eccodes eccodes-2.48 gribex eccodes-python pygrib pyeccodes pupygrib gribberish grib-reader
  gdal gdal-3.12 pynio netcdf-java cfgrib cdo cgribex grib-writer
)

# run_peer SUITE NAME [FLAG...]
run_peer() {
  local suite=$1 name=$2 adapters=conformance/adapters target
  local script=$adapters/python/${name%-python}_adapter.py
  shift 2
  case $name in
    # Debian's, whatever environment is active.
    eccodes) target=(--impl eccodes --library "$(dpkg -L libeccodes0 | grep '/libeccodes\.so\.0$')") ;;
    eccodes-2.48) target=(--impl eccodes --library .tools/eccodes-2.48/lib/libeccodes.so) ;;
    gribex) target=(--impl gribex --gribex-checks off) ;;
    gribberish | grib-reader | grib-writer) target=(--adapter "$adapters/rust/target/debug/$name") ;;
    cgribex) target=(--adapter ".tools/peers/bin/python $script .tools/cdo-2.5/bin/cdo") ;;
    gdal) target=(--adapter "/usr/bin/python3 $script") ;;
    gdal-3.12) target=(--adapter "micromamba run -p $PWD/.tools/$name python $adapters/python/gdal_adapter.py") ;;
    pyeccodes | pynio) target=(--adapter ".tools/$name/bin/python $script") ;;
    netcdf-java)
      local jars=.tools/netcdf-java/lib/java/toolsUI.jar:/usr/share/java/gson.jar
      target=(--adapter "java -Xmx1g -XX:TieredStopAtLevel=1 -cp $jars $adapters/java/NetcdfJavaAdapter.java")
      ;;
    *) target=(--adapter ".tools/peers/bin/python $script") ;;
  esac
  "$suite" run "${target[@]}" "$@"
}
