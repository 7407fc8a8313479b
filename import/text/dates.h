/* Dates in the spellings that people and spreadsheets use. */
#ifndef IMPORT_TEXT_DATES_H
#define IMPORT_TEXT_DATES_H

#include "storage/model/date.h"
#include "storage/model/error.h"

typedef enum {
    FORM_YEAR_FIRST,  /* 1987-07-14, 19870714, 14 Jul 1987: the parts are put in that order */
    FORM_YEAR_LAST,   /* 14/07/1987 or 07/14/1987 */
    FORM_SHORT,       /* 14/07/87, in any order */
    FORM_NAMED_SHORT, /* 14-Jul-87 */
    FORM_SHORT_YEAR,  /* 87, 7 and 14 in columns of their own */
    FORM_SERIAL,      /* 31972 */
    FORM_MONTH,       /* 1987-07 */
    FORM_YEAR,        /* 1987 */
    FORM_COUNT,
} DateForm;

typedef struct {
    DateForm form;
    int parts[3];
    bool has_dots;
    int second; /* of the day, or 0 */
} WrittenDate;

typedef enum { ORDER_UNKNOWN, ORDER_DMY, ORDER_MDY, ORDER_YMD, ORDER_COUNT } DateOrder;
DateOrder date_order_find(const char *name);

/* What a whole file, or the user, has settled. Zeroed, it admits only dates that are beyond doubt.
 */
typedef struct {
    DateOrder order;
    int century;      /* the first year that two digits can mean */
    Day serial_epoch; /* the day with serial number 0 */
} DateStyle;

enum { EPOCH_1900 = -25569, EPOCH_1904 = -24107 };

/* False if the text has the form of no date. */
bool date_split(const char *text, WrittenDate *date);
bool date_resolve(const WrittenDate *written, const DateStyle *style, Day *day, Error *error);
/* Both steps. */
bool date_read(const char *text, const DateStyle *style, Day *day, Error *error);
bool date_from_parts(Date date, Day *day, Error *error);
/* From 1, for a name or an abbreviation in one of six languages; else 0. */
int month_by_name(const char *text);

#endif
