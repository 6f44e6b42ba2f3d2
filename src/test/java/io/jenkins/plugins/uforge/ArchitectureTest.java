package io.jenkins.plugins.uforge;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;

import com.cloudbees.plugins.credentials.Credentials;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import jenkins.agents.ControllerToAgentFileCallable;
import org.junit.Test;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.stapler.verb.POST;

public class ArchitectureTest {
    private static final JavaClasses PLUGIN = new ClassFileImporter().importPath("target/classes");

    @Test
    public void theEngineKnowsNothingOfJenkins() {
        noClasses()
                .that()
                .resideInAPackage("..uforge.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "hudson..",
                        "jenkins..",
                        "org.jenkinsci..",
                        "com.cloudbees..",
                        "..uforge.config..",
                        "..uforge.execution..",
                        "..uforge.record..")
                .check(PLUGIN);
    }

    @Test
    public void packagesDependOneWay() {
        com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices()
                .matching("io.jenkins.plugins.uforge.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PLUGIN);
    }

    @Test
    public void nothingUsesTheLegacyPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..uforge.legacy")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..uforge.legacy")
                .check(PLUGIN);
    }

    @Test
    public void onlyTheCredentialsInterfaceIsApi() {
        classes()
                .that()
                .arePublic()
                .and()
                .areTopLevelClasses()
                .and()
                .doNotBelongToAnyOf(UForgeApiKey.class)
                .should()
                .beAnnotatedWith(Restricted.class)
                .check(PLUGIN);
    }

    @Test
    public void formMethodsRequirePost() {
        methods()
                .that()
                .haveNameMatching("do(Check|Fill|Test).*")
                .should()
                .beAnnotatedWith(POST.class)
                .check(PLUGIN);
    }

    @Test
    public void callablesGoOnlyFromTheControllerToAgents() {
        classes()
                .that()
                .areAssignableTo(org.jenkinsci.remoting.RoleSensitive.class)
                .should()
                .implement(ControllerToAgentFileCallable.class)
                .check(PLUGIN);
    }

    @Test
    public void onlyCredentialsKeepASecret() {
        noFields()
                .that()
                .haveRawType(Secret.class)
                .should()
                .beDeclaredInClassesThat()
                .areNotAssignableTo(Credentials.class)
                .check(PLUGIN);
    }
}
