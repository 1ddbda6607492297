package dev.tailwater.ingest.text;

import dev.tailwater.ingest.record.Lists;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The names of the months in English, German, Dutch, French, Spanish, Portuguese, Italian and the Scandinavian languages. */
public final class Months {
    private static final List<List<String>> NAMES = Stream.of(
                    "january januar janner januari janvier enero janeiro gennaio",
                    "february februar februari fevrier febrero fevereiro febbraio",
                    "march marz maerz mrz maart mrt mars marzo marco",
                    "april avril abril aprile",
                    "may mai mei mayo maio maggio maj",
                    "june juni juin junio junho giugno",
                    "july juli juillet julio julho luglio",
                    "august augustus aout agosto augusti",
                    "september septembre septiembre setiembre setembro settembre",
                    "october oktober octobre octubre outubro ottobre",
                    "november novembre noviembre novembro",
                    "december dezember decembre diciembre dezembro dicembre desember")
            .map(names -> List.of(names.split(" ")))
            .toList();

    private Months() {}

    /** The month that a word names in full or by three letters or more, from 1; otherwise 0. */
    public static int of(String word) {
        String folded = Words.fold(word);
        Predicate<List<String>> fits = names -> names.stream().anyMatch(name -> name.startsWith(folded));
        return folded.length() >= 3 && Lists.count(NAMES, fits) == 1 ? Lists.indexOf(NAMES, fits) + 1 : 0;
    }
}
