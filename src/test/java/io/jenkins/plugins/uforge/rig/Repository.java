package io.jenkins.plugins.uforge.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import jenkins.branch.BranchSource;
import jenkins.scm.impl.mock.MockSCMController;
import jenkins.scm.impl.mock.MockSCMDiscoverBranches;
import jenkins.scm.impl.mock.MockSCMDiscoverChangeRequests;
import jenkins.scm.impl.mock.MockSCMSource;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.multibranch.WorkflowMultiBranchProject;

/** A repository with a multibranch project that builds its branches and pull requests. */
public final class Repository implements AutoCloseable {
    public final MockSCMController git = MockSCMController.create();
    public final WorkflowMultiBranchProject project;
    private final String name;

    /** It starts with the branch {@code main}, and has not been built yet. */
    public Repository(String name, String jenkinsfile) throws IOException {
        this.name = name;
        git.createRepository(name);
        git.createBranch(name, "main");
        commit("main", "Jenkinsfile", jenkinsfile);
        project = PluginTest.JENKINS.jenkins.createProject(WorkflowMultiBranchProject.class, name);
        project.getSourcesList()
                .add(new BranchSource(new MockSCMSource(
                        git, name, new MockSCMDiscoverBranches(), new MockSCMDiscoverChangeRequests())));
    }

    public void commit(String branch, String path, String content) throws IOException {
        git.addFile(name, branch, "Change " + path, path, content.getBytes(UTF_8));
    }

    /** Opens a pull request to {@code main}, and returns what to commit to. The first one's job is {@code CR-1}. */
    public String pullRequest() throws IOException {
        return "change-request/" + git.openChangeRequest(name, "main");
    }

    /** Branches from {@code main}, and builds that branch with another Jenkinsfile. */
    public WorkflowRun branch(String branch, String jenkinsfile) throws Exception {
        git.cloneBranch(name, "main", branch);
        commit(branch, "Jenkinsfile", jenkinsfile);
        return scan(branch.replace("/", "%2F"));
    }

    /** Builds whatever has changed, and returns the last build of that job, which must have passed. */
    public WorkflowRun scan(String job) throws Exception {
        project.scheduleBuild2(0).getFuture().get();
        PluginTest.JENKINS.waitUntilNoActivity();
        return PluginTest.passed(project.getItem(job).getLastBuild());
    }

    @Override
    public void close() {
        git.close();
    }
}
