package io.jenkins.plugins.uforge.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.MarkerField;
import io.jenkins.plugins.uforge.simulator.Colleague;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class ArchitectureTest {
    private static final String ENGINE = "io.jenkins.plugins.uforge.engine";
    private static final String SIMULATOR = "io.jenkins.plugins.uforge.simulator";

    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "client",
            "files",
            "targets",
            "operation",
            "inventory",
            "resources",
            "workflow",
            "templatefile.parse",
            "templatefile.pack",
            "templatefile.run");

    private static final List<String> SIMULATOR_LAYERS = List.of(
            "common",
            "xml",
            "files",
            "http",
            "query",
            "catalogue",
            "library",
            "images",
            "state",
            "importer",
            "routes",
            "contract",
            "server");

    private static final JavaClasses CLASSES = mainClasses(ENGINE);
    private static final JavaClasses SIMULATOR_CLASSES = mainClasses(SIMULATOR);

    private static JavaClasses mainClasses(String root) {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(root);
    }

    /** A package that is in no layer fails too, so that a new one cannot escape the rule. */
    private static void assertLayered(JavaClasses classes, String root, List<String> layers) {
        String[] packages =
                layers.stream().map(name -> root + "." + name + "..").toArray(String[]::new);
        classes()
                .that()
                .resideOutsideOfPackages(root, root + ".legacy")
                .should()
                .resideInAnyPackage(packages)
                .check(classes);
        for (int i = 1; i < packages.length; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(Arrays.copyOf(packages, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(packages[i])
                    .check(classes);
        }
    }

    @Test
    public void dependenciesPointOneWay() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ENGINE + ".*..")
                .check(CLASSES);
        assertLayered(CLASSES, ENGINE, LAYERS);
    }

    /** Its top package holds the entry points, which use the layers, and plain values, which the layers use. */
    @Test
    public void theSimulatorsDependenciesPointOneWay() {
        assertLayered(SIMULATOR_CLASSES, SIMULATOR, SIMULATOR_LAYERS);
        Class<?>[] entryPoints = {Simulator.class, SimulatorBuilder.class, Colleague.class};
        noClasses()
                .that()
                .doNotBelongToAnyOf(entryPoints)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(entryPoints)
                .check(SIMULATOR_CLASSES);
        noClasses()
                .that()
                .resideInAPackage(SIMULATOR)
                .and()
                .doNotBelongToAnyOf(entryPoints)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(SIMULATOR + ".*..")
                .check(SIMULATOR_CLASSES);
    }

    /** That package stands beside the layers, since what it reads turns up in several of them. */
    @Test
    public void onlyTheReadersOfStoredFormsCallTheLegacyPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ENGINE + ".legacy")
                .and()
                .haveNameNotMatching(
                        ".*\\.(MarkerSyntax|StoredTemplate|Components|UploadPlan|UploadSoftware|ImageReuse|NotedImages|Snapshots)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ENGINE + ".legacy")
                .check(CLASSES);
    }

    @Test
    public void onlyTheMarkerKnowsHowItsFieldsAreWritten() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Marker|MarkerField|MarkerSyntax|OlderMarker)")
                .should()
                .callMethod(Marker.class, "fields")
                .orShould()
                .callConstructor(Marker.class, String.class, Map.class)
                .orShould()
                .accessClassesThat()
                .belongToAnyOf(MarkerField.class)
                .check(CLASSES);
    }

    @Test
    public void operationsKnowTheServersResourcesOnlyByTheirViews() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE + ".workflow..", ENGINE + ".templatefile.run..", ENGINE + ".targets..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Element.class)
                .orShould()
                .callMethodWhere(DescribedPredicate.describe(
                        "it gives an Element",
                        call -> call.getTarget().getRawReturnType().isEquivalentTo(Element.class)))
                .check(CLASSES);
    }

    @Test
    public void resourcesFormNoCycle() {
        slices().matching(ENGINE + ".(**)")
                .that(DescribedPredicate.describe(
                        "hold resources", slice -> slice.getNamePart(1).startsWith("resources")))
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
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
