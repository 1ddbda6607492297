package dev.tailwater.cli;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.run.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments, with the function's name taken out.
 *
 * @param function null if none was named
 */
record Arguments(@Nullable String function, List<String> rest) {
    static final String DEFAULT_FUNCTION = "designLevels";

    /** The function is the first word that is neither an option nor the value of one. */
    static Arguments of(List<String> arguments) {
        for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
            String word = arguments.get(i);
            if (Catalogue.find(word).isPresent()) {
                List<String> rest = new ArrayList<>(arguments);
                rest.remove(i);
                return new Arguments(word, rest);
            } else if (!word.startsWith("-") || word.equals("-")) {
                break;
            } else if (i + 1 < arguments.size() && Grammar.takesNext(word, arguments.get(i + 1))) {
                i++;
            }
        }
        return new Arguments(null, arguments);
    }

    Operation operation() {
        return Catalogue.named(function == null ? DEFAULT_FUNCTION : function);
    }
}
