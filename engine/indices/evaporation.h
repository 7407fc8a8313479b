/* Daylight and reference evapotranspiration, by the equations of FAO paper 56. */
#ifndef ENGINE_INDICES_EVAPORATION_H
#define ENGINE_INDICES_EVAPORATION_H

typedef struct {
    double daylight;  /* h */
    double radiation; /* at the top of the atmosphere, MJ/m² a day */
} Sun;

/* `day_of_year` counts from 1. Polar day has 24 hours and polar night none. */
Sun sun_on_day(double latitude, int day_of_year);

/* A day's readings in the elements' units; NaN where there is none. */
typedef struct {
    double temperature, previous_temperature, humidity;
    double wind; /* at 10 m */
    double pressure, sunshine, cloud;
    double pressure_ratio; /* of the station to sea level */
} Weather;

double pressure_ratio_at(double height);

/* In mm, never negative. NaN without temperature, humidity, wind, and sunshine or cloud. */
double reference_evaporation(const Weather *weather, Sun sun);

/* In mm a day, from a month's mean TX and TN and its rain in mm: Hargreaves' equation as Droogers
 * and Allen (2002) modified it. */
double hargreaves_evaporation(double tx, double tn, double rain, Sun sun);

/* In °C, m/s at 2 m, MJ/m² a day and kPa. */
typedef struct {
    double temperature, wind, net_radiation, soil_heat;
    double slope, psychrometric, saturation_pressure, vapour_pressure;
} PenmanTerms;

double penman_monteith(const PenmanTerms *terms);

#endif
