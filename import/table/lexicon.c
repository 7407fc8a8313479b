#include "import/table/lexicon.h"

#include "storage/model/text.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Senses senses;
    const char *words;
} Entry;

/* These can be parts of a compound. */
static const Entry PARTS[] = {
    {S(TEMPERATURE), "temp temperature temperatures temperatur temperatura temperatuur tmp tl"},
    {S(MAX), "max maxi maximum maximal maximale maxima maximo high highest hochst hoechst hochste "
             "hoogste hogsta"},
    {S(MIN),
     "min mini minimum minimal minimale minima minimo low lowest tiefst tiefste laagste lagsta"},
    {S(MEAN), "mean avg ave average moy moyen moyenne mittel mittlere mittlerer durchschnitt med "
              "media medio promedio gem gemiddeld gemiddelde medel"},
    {S(AIR), "air luft aire lucht screen"},
    {S(PRECIPITATION), "prec precip precipitation precipitations precipitacion precipitaciones "
                       "prcp pcpn pcp ppt niederschlag neerslag nederbord"},
    {S(RAIN), "rain rainfall pluie pluies pluviometrie regen regenval lluvia regn"},
    {S(TOTAL),
     "total totale gesamt tot sum summe summa som suma cumul amount menge mangd hoeveelheid "
     "cantidad quantite"},
    {S(SNOW), "snow neige schnee nieve sneeuw sno"},
    {S(DEPTH), "depth epaisseur espesor dikte djup tiefe ground grnd sol dek"},
    {S(PRESSURE), "pressure press pres pression druck presion druk tryck"},
    {S(SEA),
     "sea msl mer meer meeres mar zee hav havs havet havsytans reduziert reducerat reduced"},
    {S(CLOUD), "cloud clouds cloudiness nebulosite bewolkung bewoelkung bedeckung nubosidad "
               "bewolking moln molnighet"},
    {S(HUMIDITY), "hum humid humidity humidite feuchte feuchtigkeit humedad vochtigheid fuktighet"},
    {S(SUN), "sun sunshine insolation ensoleillement sonnenschein sonne sonnen insolacion "
             "zonneschijn zon solsken solskenstid"},
    {S(WIND), "wind vent viento vind"},
    {S(SPEED), "speed spd vitesse geschwindigkeit vel velocidad snelheid hastighet"},
    {S(GUST), "gust gusts rafale rafales boe boen boee spitze racha stoot byvind"},
    {S(DIRECTION), "dir direction richtung direccion richting riktning"},
    {S(STATION), "station stn sta site poste estacion location ort"},
    {S(ID),
     "id ident identifier identifiant number num nr code codigo nummer numero indicativo kennung"},
    {S(NAME), "name nom nombre naam namn"},
    {S(COUNTRY), "country pays land pais"},
    {S(LATITUDE), "lat latitude latitud breite breitengrad breedte breedtegraad"},
    {S(LONGITUDE), "lon long lng longitude longitud lange laenge langengrad lengte lengtegraad"},
    {S(HEIGHT),
     "height elev elevation alt alti altitude altitud altura hauteur hohe hoehe hoogte hojd"},
    {S(DATE), "date datum fecha timestamp"},
    {S(YEAR), "year annee jahr ano anio jaar"},
    {S(MONTH), "month mois monat mes maand manad"},
    {S(DAY), "day days jour tag dia dag dygn"},
    {S(TIME), "time hour heure zeit uhrzeit stunde hora tijd uur tid"},
    {S(ELEMENT), "element elem elemento variable variabel variabele parameter parametre parametro "
                 "param datatype"},
    {S(VALUE), "value valeur wert valor waarde varde"},
    {S(UNIT), "unit units unite einheit unidad eenheid enhet"},
    {S(FLAG), "flag flags quality qualite qualitat qualitaet calidad kwaliteit kvalitet"},
    {S(PERIOD), "period accumulation"},
    {S(EVENT), "event evenement ereignis evento gebeurtenis handelse"},
    {S(NOTE), "note notes remark remarks comment comments remarque commentaire bemerkung "
              "bemerkungen kommentar observaciones comentario opmerking opmerkingen anmarkning"},
    {0, "daily tages tagliche quotidien quotidienne journaliere diaria diario etmaal dagelijkse "
        "rel relative relativa relatieve relativ level niveau nivel niva spiegel "
        "cover coverage duration duree dauer duur duracion obs observation observed mess geo geogr "
        "klimat climate data corr corrected dominant bright usuel grad decimal grader"},
};

/* These count only as whole words. */
static const Entry WHOLE_WORDS[] = {
    {S(TEMPERATURE), "t ta tas"},
    {S(TEMPERATURE) | S(MAX), "tx tmx tasmax"},
    {S(TEMPERATURE) | S(MIN), "tn tmn tasmin"},
    {S(TEMPERATURE) | S(MEAN), "tg tm tavg tmit"},
    {S(PRECIPITATION), "rr pr"},
    {S(SNOW) | S(DEPTH), "snwd sndp"},
    {S(PRESSURE) | S(SEA), "slp mslp pmsl psl pmer pmerm qff"},
    {S(HUMIDITY), "rh um hurs"},
    {S(SUN), "sol inst"},
    {S(WIND) | S(SPEED), "ff wspd ws"},
    {S(WIND) | S(SPEED) | S(MEAN), "ffm awnd"},
    {S(GUST), "fxi wpgt"},
    {S(WIND) | S(DIRECTION), "wdir wd"},
    {S(STATION) | S(ID), "staid"},
    {S(STATION) | S(ID) | S(UNKNOWN), "wmo"},
    {S(ID), "no"},
    {S(DATE), "yyyymmdd aaaammjj jjjjmmdd jjjjmmtt aaaammdd yyyymm aaaamm representativt"},
    {S(YEAR), "yr yy yyyy aaaa jjjj an ar"},
    {S(MONTH), "mo mon mnth"},
    {S(DAY), "dy jj"},
    {S(DAY) | S(YEAR), "doy yday julian"},
    {S(TIME), "hh hr hhmm"},
    {S(FLAG), "q qc qf"},
    {S(NOTE), "meta"},
    {S(FEET), "ft feet"},
    {S(MEASURE), "m metres meters meter degree degrees north east asl amsl"},
    {0, "of the in on at de du des la le l d del el der im am van per over above utc gmt lst local "
        "en au al op auf vid deg"},
};

typedef struct {
    char text[WORD_BYTES];
    Senses senses;
} Word;

typedef LIST(Word) Index;

static Index parts, whole_words;

static int compare_words(const void *left, const void *right)
{
    return strcmp(left, right);
}

static void build_index(const Entry *entries, size_t count, Index *index)
{
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        TextList texts = text_split(entry->words, ' ');
        FOR_EACH (char *, text, texts) {
            Word word = {.senses = entry->senses};
            text_copy(word.text, sizeof word.text, *text);
            PUSH(*index, word);
        }
        text_list_free(&texts);
    }
    SORT(*index, compare_words);
}

static void build_indices(void)
{
    build_index(PARTS, COUNT_OF(PARTS), &parts);
    build_index(WHOLE_WORDS, COUNT_OF(WHOLE_WORDS), &whole_words);
}

static bool find(const Index *index, const char *text, Senses *senses)
{
    const Word *word = bsearch(text, index->items, index->count, sizeof(Word), compare_words);
    *senses |= word ? word->senses : 0;
    return word != NULL;
}

/* Parts may be joined by an "s", and a "t" in front stands for temperature: "tmax". */
static bool segment(const char *word, int depth, Senses *senses)
{
    enum { MOST_PARTS = 4 };
    for (size_t length = strlen(word); depth < MOST_PARTS && length >= 2; length--) {
        char part[WORD_BYTES];
        text_copy(part, length + 1, word);
        Senses found = 0;
        if (!find(&parts, part, &found))
            continue;
        const char *rest = word + length;
        bool ends_in_t = strcmp(rest, "t") == 0 && (found & (S(MAX) | S(MIN) | S(MEAN)));
        if (!*rest || ends_in_t || segment(rest, depth + 1, &found) ||
            (*rest == 's' && (!rest[1] || segment(rest + 1, depth + 1, &found)))) {
            *senses |= found | (ends_in_t ? S(TEMPERATURE) : 0);
            return true;
        }
    }
    return false;
}

static Senses look_up(const char *word)
{
    Senses senses = 0;
    if (find(&whole_words, word, &senses) || segment(word, 0, &senses))
        return senses;
    if (*word == 't' && find(&parts, word + 1, &senses) &&
        (senses & (S(MAX) | S(MIN) | S(MEAN) | S(AIR))))
        return senses | S(TEMPERATURE);
    return S(UNKNOWN);
}

/* "2 m", "10 m", "24 h" and "9 am" say how every station measures, and change nothing. */
static bool is_usual_setting(const char *number, const char *next)
{
    return (word_is_among(number, "2 1.5 10") && word_is_among(next, "m metres meters")) ||
           (word_is_among(number, "24") && word_is_among(next, "h hr hrs hour hours uur")) ||
           word_is_among(next, "am utc");
}

void lexicon_look_up(const Words *words, Senses senses[MOST_WORDS])
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_indices);
    for (int i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (is_digit(*word) && i + 1 < words->count &&
            is_usual_setting(word, words->items[i + 1])) {
            senses[i++] = S(SETTING);
            senses[i] = 0;
        } else {
            senses[i] = word_is_among(word, "24") ? 0 : look_up(word);
        }
    }
}
