package io.jenkins.plugins.uforge;

public class ArchitectureTest {
    private static final JavaClasses PLUGIN = new ClassFileImporter().importPath("target/classes");

    @Test
    public void theEngineKnowsNothingOfJenkins() {
        noClasses().that().resideInAPackage("..uforge.engine..").should().dependOnClassesThat()
                .resideInAnyPackage("hudson..", "jenkins..", "org.jenkinsci..", "com.cloudbees..", "..uforge.config..", "..uforge.execution..", "..uforge.record..")
                .check(PLUGIN);
    }

    @Test
    public void packagesDependOneWay() {
        com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices().matching("io.jenkins.plugins.uforge.(*)..").should().beFreeOfCycles().check(PLUGIN);
    }

    @Test
    public void onlyTheCredentialsInterfaceIsApi() {
        classes().that().arePublic().and().areTopLevelClasses().and().doNotBelongToAnyOf(UForgeApiKey.class).should().beAnnotatedWith(Restricted.class).check(PLUGIN);
    }

    @Test
    public void formMethodsRequirePost() {
        methods().that().haveNameMatching("do(Check|Fill|Test).*").should().beAnnotatedWith(POST.class).check(PLUGIN);
    }

    @Test
    public void callablesGoOnlyFromTheControllerToAgents() {
        classes().that().areAssignableTo(org.jenkinsci.remoting.RoleSensitive.class).should().implement(ControllerToAgentFileCallable.class).check(PLUGIN);
    }

    @Test
    public void onlyCredentialsKeepASecret() {
        noFields().that().haveRawType(Secret.class).should().beDeclaredInClassesThat().areNotAssignableTo(Credentials.class).check(PLUGIN);
    }
}
