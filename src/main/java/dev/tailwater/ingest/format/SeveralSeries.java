package dev.tailwater.ingest.format;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The series of a file that holds them one after another, each with its own times. The options choose among them as
 * among columns: {@code valueColumn} a quantity, and {@code siteColumn} every site of it.
 */
final class SeveralSeries {
    private final Map<List<String>, Part> parts = new LinkedHashMap<>();
    private final Budget budget;

    /** Reads one series, whose column of values is to have this heading. */
    interface Reader {
        SiteSource read(String heading, ReadOptions options) throws IOException;
    }

    private record Part(String site, String quantity, List<String> aliases, Reader reader) {}

    SeveralSeries(Budget budget) {
        this.budget = budget;
    }

    /** Adds a series. A second one of the same site and quantity gets a number. */
    void add(String site, String quantity, List<String> aliases, Reader reader) {
        budget.reserve(2000 + 4L * (site + quantity + String.join("", aliases)).length());
        String name = quantity.isEmpty() ? "value" : quantity;
        String unique = name;
        for (int number = 2; parts.containsKey(List.of(site, unique)); number++) {
            budget.checkTime();
            unique = name + " (" + number + ")";
        }
        parts.put(List.of(site, unique), new Part(site, unique, aliases, reader));
    }

    /**
     * The series that the options ask for, each read when it is wanted.
     *
     * @param preferred the quantity, or an alias of it, that is read if none is named
     * @param siteWord what the file calls a site
     */
    SiteSource choose(String preferred, String siteWord, ReadOptions options) {
        if (parts.isEmpty()) {
            throw Problem.unreadable(
                    "The file holds no series with values. Download it again, for a period that has some.");
        }
        List<String> listed = options.valueColumns();
        String wanted = options.valueColumn();
        List<Part> matched =
                listed != null ? List.of() : wanted != null ? named("valueColumn", wanted) : matching(preferred);
        Chooser<String> quantity = listed == null
                ? chooseQuantity(matched, wanted)
                : new Chooser<String>().given(String.join(", ", listed));
        String favourite = quantity.only(tie -> Problem.ambiguous(
                "The file holds several series. To analyse each as a site, set valueColumns=*.", "valueColumn", tie));
        Stream<Part> ofQuantity = (matched.isEmpty() ? parts.values() : matched).stream();
        List<Part> chosen = listed != null
                ? listed(listed)
                : ofQuantity.filter(part -> part.quantity.equals(favourite)).toList();
        List<String> siteNames = chosen.stream().map(Part::site).toList();
        boolean manySites = Set.copyOf(siteNames).size() > 1;
        if (manySites && !options.manySites()) {
            String question = "The file holds several sites: " + Problem.list(siteNames) + ".";
            throw Problem.ambiguous(question, "siteColumn", List.of(siteWord));
        }
        boolean oneQuantity = quantities(chosen).size() == 1;
        Function<Part, String> bySite = part -> oneQuantity ? part.site : part.site + " " + part.quantity;
        List<String> names = chosen.stream()
                .map(!manySites && listed != null ? Part::quantity : bySite)
                .toList();
        SiteSource sites = new SiteSource(names, site -> {
            Part part = chosen.get(site);
            try (SiteSource one = part.reader().read(part.quantity(), options.forOneSeries())) {
                return one.read(0);
            } catch (IOException damage) {
                throw Unpacked.damaged(damage);
            }
        });
        return sites.after(quantity.explained(
                Decision.Topic.VALUE_COLUMN, listed == null ? "valueColumn" : "valueColumns", name -> name));
    }

    /** A quantity's own name picks it, though it is also an alias of its namesakes. */
    private Chooser<String> chooseQuantity(List<Part> matched, @Nullable String wanted) {
        List<String> known = quantities(matched);
        String because = wanted == null ? "It is this format's usual quantity." : "The options name it.";
        return new Chooser<String>()
                .given(wanted != null && known.contains(wanted) ? wanted : null)
                .rule(10, because, known::stream)
                .rule(20, "The file holds a series of it.", quantities(parts.values())::stream);
    }

    private List<Part> listed(List<String> names) {
        return names.equals(List.of("*"))
                ? List.copyOf(parts.values())
                : names.stream()
                        .flatMap(name -> named("valueColumns", name).stream())
                        .distinct()
                        .toList();
    }

    private List<Part> matching(String name) {
        return parts.values().stream()
                .filter(part -> Stream.concat(Stream.of(part.quantity()), part.aliases().stream())
                        .anyMatch(alias -> !alias.isEmpty() && alias.equalsIgnoreCase(name.strip())))
                .toList();
    }

    private List<Part> named(String option, String name) {
        List<Part> found = matching(name);
        if (found.isEmpty()) {
            throw Problem.invalid(
                    option,
                    "The file has no series " + Problem.quote(name) + ". Set " + option + " to one of "
                            + Problem.list(quantities(parts.values())) + ".");
        }
        return found;
    }

    private static List<String> quantities(Collection<Part> parts) {
        return parts.stream().map(Part::quantity).distinct().toList();
    }
}
