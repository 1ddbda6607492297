package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Words;
import java.util.regex.Pattern;

/** What a column's heading says that it holds. */
public enum Role {
    /** A date, perhaps with a time. */
    TIME("(observation|obs|peak|start|local|valid|reference|sample|measurement)?"
            + "(date|time|datetime|timestamp|dateandtime)(utc|gmt|local|lst|lstldt|ofpeak|s)?"
            + "|datum|zeit|zeitstempel|zeitpunkt|datumzeit|tijd|datumtijd|fecha|dt|messdatum(beginn)?"
            + "|yyyymm(dd(hh(mm)?)?)?|ddmmyyyy|mmddyyyy|hhmm(ss)?|uhrzeit|heure"),
    YEAR("(water|hydro|hydrological|calendar|event)?(year|yr)|years|yy|yyyy|wy|jahr|jaar|annee|ano|anno|season"),
    MONTH("month|mo|mm|mon|mnth|monat|maand|mois|mes"),
    DAY("day|dd|dy|tag|dag|jour|dia"),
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
    UNIT("units?|eenheid(code)?|einheit"),
    /** Flags, coordinates and row numbers. */
    ANNOTATION(
            ".*(flags?|attributes|quality|qualifiers?|code)|.+cd|qc.*|qa|qn\\d*|eor|sym|status|grade|param|lat(itude)?|lon(g|gitude)?"
                    + "|elev(ation)?|altitude|index|indexlevel\\d|unnamed\\d+|row|rank|no|nr|comments?|remarks?|notes?"
                    + "|frequency(peryear)?|(exceedance)?probability|aep"),
    VALUE("value|discharge|flow|level|rain|precipitation"),
    OTHER(".*");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern headings;

    Role(String headings) {
        this.headings = Pattern.compile(headings);
    }

    public static Role of(String heading) {
        String key = heading.length() > 80 ? "" : Words.key(heading);
        for (Role role : values()) {
            if (role.headings.matcher(key).matches()) {
                return role;
            }
        }
        return OTHER;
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
