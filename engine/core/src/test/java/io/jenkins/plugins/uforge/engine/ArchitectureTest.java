package io.jenkins.plugins.uforge.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.Test;

public class ArchitectureTest {
    private static final String ENGINE = "io.jenkins.plugins.uforge.engine";

    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "client",
            "files",
            "targets",
            "operation",
            "resources",
            "workflow",
            "templatefile.parse",
            "templatefile.pack",
            "templatefile.run");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ENGINE);

    @Test
    public void dependenciesPointOneWay() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ENGINE + ".*..")
                .check(CLASSES);
        for (int i = 1; i < LAYERS.size(); i++) {
            String[] lower = LAYERS.subList(0, i).stream()
                    .map(name -> ENGINE + "." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAnyPackage(lower)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(ENGINE + "." + LAYERS.get(i) + "..")
                    .check(CLASSES);
        }
    }

    @Test
    public void workflowsFormNoCycle() {
        slices().matching(ENGINE + ".workflow.(*)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    public void onlyTheClientKnowsHttpAndTheXmlLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE + ".client")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.http..", "com.fasterxml.jackson.dataformat.xml..", "com.ctc..")
                .check(CLASSES);
    }

    @Test
    public void onlyTheLoopSleeps() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Loop")
                .should()
                .callMethod(Thread.class, "sleep", long.class)
                .check(CLASSES);
    }
}
