package dev.crossview;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.crossview.view.Internal;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each row may use only the rows above it. */
    private static final List<List<String>> ROWS = List.of(
            List.of("numeric"),
            List.of("view"),
            List.of("option"),
            List.of("fit", "io"),
            List.of("inference", "simulation"),
            List.of("analysis"),
            List.of("screen"),
            List.of("store", "event", "report", "power"),
            List.of("service"),
            List.of("cli"));

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.crossview");

    @Test
    void everyClassIsInARow() {
        classes().should().resideInAnyPackage(packages(ROWS)).check(SOURCE);
    }

    @Test
    void eachPackageUsesOnlyTheRowsAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                List<String> forbidden = ROWS.subList(row, ROWS.size()).stream()
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(name))
                        .toList();
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(List.of(List.of(name))))
                        .should()
                        .dependOnClassesThat(
                                resideInAnyPackage(packages(List.of(forbidden))).and(not(equivalentTo(Internal.class))))
                        .check(SOURCE);
            }
        }
    }

    @Test
    void theStatisticsKnowNothingOfTheServices() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ROWS.subList(0, 7)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "kafka..",
                        "org.apache.avro..",
                        "io.micronaut..",
                        "picocli..",
                        "com.fasterxml.jackson.databind..",
                        "org.slf4j..")
                .check(SOURCE);
    }

    @Test
    void avroStopsAtTheEventsAndServices() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.crossview.event..", "dev.crossview.service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.avro..", "dev.crossview.event.avro..")
                .check(SOURCE);
    }

    private static String[] packages(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .map(name -> "dev.crossview." + name + "..")
                .toArray(String[]::new);
    }
}
