package dev.tailwater.ingest.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.tailwater.ingest.record.Decision;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChooserTest {
    private static Decision decision(Chooser<String> chooser) {
        return chooser.explained(Decision.Topic.SHEET, "sheet", name -> name).decision();
    }

    @Test
    void theLowestRankWinsWhateverTheOrderOfTheRules() {
        Chooser<String> chooser = new Chooser<String>()
                .offer(30, "weak", true, "c")
                .offer(10, "absent", false, "a")
                .offer(20, "strong", true, "b");
        assertThat(chooser.best()).contains(new Candidate<>("b", 20, "strong"));
        assertThat(chooser.given("d").choice()).isEqualTo("d");
    }

    @Test
    void aTieGoesToTheFirstAndIsSeen() {
        Chooser<String> chooser = new Chooser<String>()
                .rule(10, "one", () -> Stream.of("a", "b"))
                .offer(10, "two", true, "a")
                .offer(10, "two", true, "c")
                .offer(11, "three", true, "d");
        assertThat(chooser.choice()).isEqualTo("a");
        assertThat(chooser.leaders()).containsExactly("a", "b", "c");
    }

    @Test
    void aLaterRuleMayOverruleTheFavouriteWhichBecomesItsRival() {
        Chooser<String> chooser = new Chooser<String>().offer(20, "first", true, "a");
        assertThat(chooser.choice()).isEqualTo("a");
        assertThat(decision(chooser.offer(10, "second", true, "b")))
                .isEqualTo(new Decision(
                        Decision.Topic.SHEET, "b", "second", "sheet", List.of(new Decision.Rival("a", "first", "a"))));
    }

    @Test
    void aWeakerRuleIsAskedOnlyForTheExplanationAndThenOnce() {
        List<String> asked = new ArrayList<>();
        Chooser<String> chooser =
                new Chooser<String>().offer(10, "strong", true, "a").when(20, "weak", () -> asked.add("weak"), "b");
        Decision.Pending pending = chooser.explained(Decision.Topic.SHEET, "sheet", name -> name);
        assertThat(chooser.leaders()).containsExactly("a");
        assertThat(asked).isEmpty();
        assertThat(pending.decision()).isSameAs(pending.decision());
        assertThat(asked).hasSize(1);
    }

    @Test
    void eachRivalStandsOnceWithItsStrongestReasonAndTheLastResortIsNone() {
        Chooser<String> chooser = new Chooser<String>()
                .otherwise("nothing else", "z")
                .rule(20, "weak", () -> Stream.of("c", "b", "a"))
                .rule(10, "strong", () -> Stream.of("a", "b"));
        assertThat(decision(chooser).rivals())
                .extracting(Decision.Rival::choice, Decision.Rival::reason)
                .containsExactly(tuple("b", "strong"), tuple("c", "weak"));
        assertThat(new Chooser<String>().otherwise("nothing else", "z").choice())
                .isEqualTo("z");
        assertThat(new Chooser<String>().given(null).best()).isEmpty();
    }

    @Test
    void rivalsAndNamesAreBounded() {
        Decision decision = decision(new Chooser<String>()
                .rule(10, "any", () -> IntStream.range(0, 10_000).mapToObj(i -> i + "x".repeat(500))));
        assertThat(decision.rivals()).hasSize(8);
        assertThat(decision.choice()).hasSize(201);
    }
}
