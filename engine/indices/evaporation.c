#include "engine/indices/evaporation.h"

#include "storage/model/memory.h"

#include <math.h>

Sun sun_on_day(double latitude, int day_of_year)
{
    const double solar_constant = 0.0820; /* MJ/m² a minute */
    double phi = latitude * M_PI / 180, season = 2 * M_PI * day_of_year / 365;
    double declination = 0.409 * sin(season - 1.39);
    double cosine = -tan(phi) * tan(declination);
    double sunset = acos(CLAMP(cosine, -1, 1));
    double exposure =
        sunset * sin(phi) * sin(declination) + cos(phi) * cos(declination) * sin(sunset);
    return (Sun){24 / M_PI * sunset,
                 24 * 60 / M_PI * solar_constant * (1 + 0.033 * cos(season)) * exposure};
}

double pressure_ratio_at(double height)
{
    return pow(1 - 0.0065 * height / 293, 5.26);
}

double penman_monteith(const PenmanTerms *terms)
{
    double radiative = 0.408 * terms->slope * (terms->net_radiation - terms->soil_heat);
    double aerodynamic = terms->psychrometric * 900 / (terms->temperature + 273) * terms->wind *
                         (terms->saturation_pressure - terms->vapour_pressure);
    return (radiative + aerodynamic) /
           (terms->slope + terms->psychrometric * (1 + 0.34 * terms->wind));
}

double hargreaves_evaporation(double tx, double tn, double rain, Sun sun)
{
    double dryness = fmax(tx - tn - 0.0123 * rain, 0);
    return fmax(0.0013 * 0.408 * sun.radiation * ((tx + tn) / 2 + 17) * pow(dryness, 0.76), 0);
}

static double relative_sunshine(const Weather *weather, Sun sun)
{
    if (isnan(weather->sunshine))
        return 1 - weather->cloud / 8;
    if (sun.daylight > 0)
        return fmin(weather->sunshine / sun.daylight, 1);
    return isnan(weather->cloud) ? 0 : 1 - weather->cloud / 8; /* polar night */
}

double reference_evaporation(const Weather *weather, Sun sun)
{
    double t = weather->temperature, clear = relative_sunshine(weather, sun);
    if (isnan(t + weather->humidity + weather->wind + clear))
        return NAN;
    PenmanTerms terms = {
        .temperature = t,
        .wind = 4.87 * weather->wind / log(672.58),
        .soil_heat =
            isnan(weather->previous_temperature) ? 0 : 0.38 * (t - weather->previous_temperature),
        .psychrometric = 0.000665 * (isnan(weather->pressure) ? 101.3 : weather->pressure / 10) *
                         weather->pressure_ratio,
        .saturation_pressure = 0.6108 * exp(17.27 * t / (t + 237.3)),
    };
    terms.vapour_pressure = terms.saturation_pressure * weather->humidity / 100;
    terms.slope = 4098 * terms.saturation_pressure / ((t + 237.3) * (t + 237.3));
    double kelvin_squared = (t + 273.16) * (t + 273.16);
    terms.net_radiation = 0.77 * (0.25 + 0.5 * clear) * sun.radiation -
                          4.903e-9 * kelvin_squared * kelvin_squared *
                              (0.34 - 0.14 * sqrt(terms.vapour_pressure)) * (0.1 + 0.9 * clear);
    double amount = penman_monteith(&terms);
    return amount < 0 ? 0 : amount;
}
