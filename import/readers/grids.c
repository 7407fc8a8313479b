/* A reanalysis or another grid of daily or hourly fields, in GRIB or NetCDF, as a background. */
#include "import/formats.h"
#include "import/grids/decoding.h"
#include "import/grids/gathering.h"

static bool wants(void *gathering, const Slice *slice)
{
    return gathering_wants(gathering, slice);
}

static bool add(void *context, const Slice *slice, Error *error)
{
    Gathering *gathering = context;
    return gathering_add(gathering, slice, error) &&
           progress_report(gathering->intake->progress, "Importing", 1, error);
}

static bool read_grid(Intake *intake, Error *error)
{
    Gathering gathering = {.intake = intake, .span = NO_DAYS};
    Decoding decoding = {intake->lines->load, intake->lines->context, .wants = wants, .add = add,
                         .context = &gathering};
    bool ok = (intake->format == &GRIB_GRID ? decode_grib : decode_netcdf)(&decoding, error) &&
              gathering_finish(&gathering, error);
    intake->good_rows += ok;
    if (ok)
        import_report_note(
            intake->report,
            "%s: grids of %s, %s to %s, are now a background for stations without neighbours.",
            intake->lines->name, element_set_text(gathering.elements).text,
            iso_date(gathering.span.first).text, iso_date(gathering.span.last).text);
    else
        decoding_blame(error, intake->lines->name, "cannot serve as a background");
    gathering_free(&gathering);
    return ok;
}

const Format GRIB_GRID = {"grib", "a reanalysis in GRIB, as a background for the checks",
                          .read = read_grid, .recognises_bytes = is_grib};
const Format NETCDF_GRID = {"netcdf", "a reanalysis in NetCDF, as a background for the checks",
                            .read = read_grid, .recognises_bytes = is_netcdf};
