FROM gcr.io/oss-fuzz-base/base-builder-rust
COPY . $SRC/grib1-conformance
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/grib1-conformance
