package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Words;
import java.util.regex.Pattern;

/** What a column's heading says that it holds. */
public enum ColumnRole {
    /** A date, perhaps with a time. */
    TIME("(observation|obs|peak|start|local|valid|reference|sample|measurement)?"
            + "(date|time|datetime|timestamp|dateandtime)(utc|gmt|local|lst|lstldt|ofpeak|s)?"
            + "|datum|zeit|zeitstempel|zeitpunkt|datumzeit|tijd|datumtijd|fecha|dt|messdatum(beginn)?"
            + "|yyyymm(dd(hh(mm)?)?)?|ddmmyyyy|mmddyyyy|hhmm(ss)?|uhrzeit|heure|年月日時?|日付|日時|日期"),
    YEAR(
            "(water|hydro|hydrological|calendar|event)?(year|yr)|years|yy|yyyy|wy|jahr|jaar|annee|ano|anno|season|dec(imal)?(year|date)|fractionalyear|年"),
    MONTH("month|mo|mm|mon|mnth|monat|maand|mois|mes|月"),
    DAY("day|dd|dy|tag|dag|jour|dia|da|日"),
    DAY_OF_YEAR("doy|dayofyear|julianday|jday|yday"),
    HOUR("hour|hh|hr|h|stunde|uur|hora"),
    MINUTE("minutes?|min|mn|mi"),
    RETURN_PERIOD(
            "(return|recurrence|averagerecurrence)(period|interval|time)s?(in)?(y|yrs?|years?)?|rp|ari|tr"
                    + "|wiederkehr(zeit|intervall|periode)|jahrlichkeit|herhalingstijd|terugkeer(tijd|periode)|periodederetour"),
    /** Names a site, so that a change in it means that the file mixes sites. */
    STATION(
            "(station|stations|site|gauge|gage|river|location|stn|buoy|catchment|basin)(id|no|nr|num|number|code|name|abbr|location)?"
                    + "|.*stationnumber|id|name|meetpuntidentificatie|locatiecode"),
    UNIT("units?|unitofmeasure|eenheid(code)?|einheit"),
    /** Flags, coordinates and row numbers. */
    ANNOTATION(
            ".*(flags?|attributes|quality|qualifiers?|code)|.+cd|qc.*|qa|qn\\d*|eor|sym|status|grade|param|lat(itude?)?|lon(g|gitude?)?"
                    + "|elev(ation)?|altitude|rank|(sl?|sr|serial|row|rec)?no|nr|comments?|remarks?|notes?|"
                    + IndexHeadings.OF_ROWS
                    + "|frequency(peryear)?|(exceedance)?probability|aep|.*(status|品質情報|均質番号|現象なし情報)"),
    VALUE("value|discharge|flow|level|rain|precipitation"),
    OTHER(".*");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern headings;

    ColumnRole(String headings) {
        this.headings = Pattern.compile(headings);
    }

    /** A heading in two languages, such as 年/Year, counts as either side. A ratio, such as mm/day, does not. */
    public static ColumnRole of(String heading) {
        ColumnRole whole = ofOne(heading);
        String[] sides = heading.split("/", 3);
        if (whole != OTHER || sides.length != 2) {
            return whole;
        }
        ColumnRole left = ofOne(sides[0]);
        ColumnRole right = ofOne(sides[1]);
        ColumnRole known = left == OTHER ? right : left;
        boolean otherScript = Words.fold(heading).chars().anyMatch(c -> c > 0x3ff);
        return otherScript || left == right || left == TIME ? known : OTHER;
    }

    private static ColumnRole ofOne(String heading) {
        String key = heading.length() > 80 ? "" : Words.key(heading);
        for (ColumnRole role : values()) {
            if (role.headings.matcher(key).matches()) {
                return role;
            }
        }
        return OTHER;
    }

    /** Whether a heading, as it is folded, has a word for a value within it. */
    public static boolean mentionsValue(String key) {
        return VALUE.headings.matcher(key).find();
    }

    /** Whether the heading leaves open that the column holds a measured quantity. */
    boolean mayBeMeasured() {
        return this == VALUE || this == OTHER;
    }

    /** Whether a heading with this role marks its line as the header. */
    boolean marksHeader() {
        return this == TIME || this == YEAR || this == RETURN_PERIOD;
    }

    /** Whether it is such a heading, or that of another part of a time. */
    boolean namesTime() {
        return marksHeader() || this == MONTH || this == DAY || this == HOUR || this == MINUTE;
    }
}
