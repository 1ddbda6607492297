package dev.tailwater;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    /** From the bottom up. The packages of one layer do not use each other. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("stats", "problem"),
            List.of("ingest"),
            List.of("functions"),
            List.of("report"),
            List.of("storage"),
            List.of("transport"),
            List.of("http", "lambda"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tailwater");

    private static String tree(String name) {
        return "dev.tailwater." + name + "..";
    }

    @Test
    void aPackageUsesOnlyThoseBelowIt() {
        for (int layer = 0; layer < LAYERS.size(); layer++) {
            for (String name : LAYERS.get(layer)) {
                String[] notBelow = LAYERS.stream()
                        .skip(layer)
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(name))
                        .map(LayersTest::tree)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(tree(name))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(notBelow)
                        .check(PRODUCT);
            }
        }
    }

    @Test
    void everyPackageIsInALayer() {
        String[] all =
                LAYERS.stream().flatMap(List::stream).map(LayersTest::tree).toArray(String[]::new);
        noClasses().should().resideOutsideOfPackages(all).check(PRODUCT);
    }

    @Test
    void theStatisticsKnowNoFrameworkJsonOrFiles() {
        noClasses()
                .that()
                .resideInAPackage(tree("stats"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "jakarta..", "com.fasterxml..", "java.io..", "java.nio..", "java.net..")
                .check(PRODUCT);
    }

    @Test
    void theTransportsDoNoStatistics() {
        noClasses()
                .that()
                .resideInAnyPackage(tree("http"), tree("lambda"), tree("transport"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(tree("stats"))
                .check(PRODUCT);
    }
}
