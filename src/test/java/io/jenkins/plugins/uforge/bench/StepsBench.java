package io.jenkins.plugins.uforge.bench;

import com.fasterxml.jackson.databind.JsonNode;
import hudson.Launcher;
import hudson.model.AbstractBuild;
import hudson.model.BuildListener;
import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.bench.StepMeter.Cost;
import io.jenkins.plugins.uforge.bench.Workload.Step;
import io.jenkins.plugins.uforge.builders.WithInstanceWrapper;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.steps.UForgeStep;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.TestBuilder;

/** Each step of the {@link Workload} through each interface, beside its floor. The log lists each step's requests. */
public class StepsBench {
    @Rule
    public final JenkinsRule jenkins = new JenkinsRule();

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    /** The cells of each row, by its first two. */
    private final Map<List<String>, List<String>> table = new LinkedHashMap<>();

    /** Runs a job's builds through one interface. */
    private interface Driver {
        void run(List<List<Step>> builds, Terminal terminal, StepMeter meter) throws Exception;
    }

    @Test
    public void everyStepThroughEveryInterface() throws Exception {
        // A controller has loaded its classes long before the usual build, while a command starts cold each time.
        run(this::pipeline, Workload.SMALL, Duration.ZERO);
        run(this::freestyle, Workload.SMALL, Duration.ZERO);
        double start = secondsToStartACommand();
        for (Workload workload : List.of(Workload.SMALL, Workload.LARGE)) {
            note(run(this::pipeline, workload, StepMeter.ROUND_TRIP), workload, "jenkins", 0);
            note(run(this::freestyle, workload, StepMeter.ROUND_TRIP), workload, "jenkins", 0);
            note(run(StepsBench::commandLine, workload, StepMeter.ROUND_TRIP), workload, "cli", start);
        }

        for (var row : table.entrySet()) {
            Report.step(row.getKey(), row.getValue());
        }
        Report.row("Starting a command, which is part of its floor", Report.format("%.2f s", start), "");
    }

    private Map<Step, Cost> run(Driver driver, Workload workload, Duration roundTrip) throws Exception {
        try (Simulator server = workload.server()) {
            Setup.only(server.url());
            Samples.prepare();
            Terminal terminal = new Terminal(server, folder.newFolder().toPath());
            workload.prepare(terminal);
            StepMeter meter = new StepMeter(server, roundTrip);
            List<List<Step>> builds = workload.builds(server);

            driver.run(builds, terminal, meter);

            Map<Step, Cost> costs = new LinkedHashMap<>();
            builds.forEach(steps -> steps.forEach(step -> costs.put(step, meter.costs.get(step.label()))));
            return costs;
        }
    }

    private void note(Map<Step, Cost> costs, Workload workload, String host, double start) throws Exception {
        double secondsPerByte = secondsToHashAByte();
        costs.forEach((step, cost) -> {
            double floor =
                    start + step.trips(host) * StepMeter.ROUND_TRIP.toMillis() / 1e3 + step.bytes() * secondsPerByte;
            table.computeIfAbsent(List.of(step.label(), workload.name()), none -> new ArrayList<>())
                    .add(Report.format(
                            "%d (%d) requests, %d MiB, %.2f (%.2f) s%s",
                            cost.requests(),
                            step.trips(host),
                            cost.heap() >> 20,
                            cost.seconds(),
                            floor,
                            floor == 0 ? "" : Report.format(": %.2f times", cost.seconds() / floor)));
        });
    }

    private void pipeline(List<List<Step>> builds, Terminal terminal, StepMeter meter) throws Exception {
        StepMeter.current = meter;
        String current = StepMeter.class.getName() + ".current";
        WorkflowJob job = Setup.pipeline("");
        for (List<Step> steps : builds) {
            String script = steps.stream()
                    .map(step -> "%s.start()\n%s\n%1$s.stop('%s')\n"
                            .formatted(current, step.call() + (step.takesABlock() ? " {}" : ""), step.label()))
                    .collect(Collectors.joining("", "node { dir('" + terminal.directory() + "') {\n", "} }"));
            job.setDefinition(new CpsFlowDefinition(script, false));
            Setup.awaitSteps(jenkins.buildAndAssertSuccess(job));
        }
    }

    private void freestyle(List<List<Step>> builds, Terminal terminal, StepMeter meter) throws Exception {
        FreeStyleProject project = jenkins.createFreeStyleProject();
        project.setCustomWorkspace(terminal.directory().toString());
        for (List<Step> steps : builds) {
            project.getBuildersList().clear();
            for (Step step : steps) {
                project.getBuildersList().add(new Measured(step, meter));
            }
            jenkins.buildAndAssertSuccess(project);
        }
    }

    private static void commandLine(List<List<Step>> builds, Terminal terminal, StepMeter meter) throws Exception {
        Map<String, String> ids = new HashMap<>();
        for (Step step : builds.stream().flatMap(List::stream).toList()) {
            Map<String, Object> arguments = Samples.arguments(step.call());
            DescribableModel<?> model = DescribableModel.of(Samples.descriptor(step.call()).clazz);
            ids.forEach(
                    (name, id) -> arguments.compute(name, (key, none) -> model.getParameter(name) == null ? null : id));
            String command =
                    dashed(Samples.descriptor(step.call()).getFunctionName()).replace("uforge-", "")
                            + arguments.entrySet().stream()
                                    .map(it -> option(it.getKey(), it.getValue()))
                                    .collect(Collectors.joining());

            meter.start();
            JsonNode result = terminal.uforge(command + (step.takesABlock() ? " -- true" : ""));
            meter.stop(step.label());

            Cost cost = meter.costs.get(step.label());
            meter.costs.put(step.label(), new Cost(cost.requests(), cost.seconds(), terminal.allocatedByLastCommand()));
            for (String name : List.of("templateId", "imageId", "publishId")) {
                if (result.has(name)) {
                    ids.put(name, result.get(name).asText());
                }
            }
            ids.put("publishIds", String.join(",", result.findValuesAsText("publishId")));
        }
    }

    private static String option(String name, Object value) {
        if (value instanceof List<?> entries) {
            return entries.stream()
                    .map(entry -> (Map<?, ?>) entry)
                    .map(user -> " --user " + user.get("name") + ",groups=" + user.get("groups"))
                    .collect(Collectors.joining());
        }
        if (value instanceof Map<?, ?> settings) {
            return settings.entrySet().stream().map(it -> " --setting " + it).collect(Collectors.joining());
        }
        return switch (name) {
            case "file" -> " " + value;
            case "cloudCredentialsId" -> "";
            default -> " --" + dashed(name) + " '" + value + "'";
        };
    }

    private static String dashed(String name) {
        return name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    /** The quickest of five commands that make one request, to a server without delay. */
    private double secondsToStartACommand() throws Exception {
        try (Simulator server = Workload.SMALL.server()) {
            Terminal terminal = new Terminal(server, folder.newFolder().toPath());
            return Report.quickest(() -> terminal.uforge("list os --json"));
        }
    }

    private static double secondsToHashAByte() throws Exception {
        byte[] bytes = new byte[32 << 20];
        return Report.quickest(() -> MessageDigest.getInstance("SHA-256").digest(bytes)) / bytes.length;
    }

    /** A machine is a build wrapper, which is set up and torn down here so that nothing else is measured with it. */
    private static final class Measured extends TestBuilder {
        private final transient Step step;
        private final transient StepMeter meter;
        private final transient UForgeStep configured;

        Measured(Step step, StepMeter meter) throws Exception {
            this.step = step;
            this.meter = meter;
            configured = Samples.step(
                    step.takesABlock() ? "uforgeWithInstance publishId: '$UFORGE_PUBLISH_ID'" : step.call());
        }

        @Override
        public boolean perform(AbstractBuild<?, ?> build, Launcher launcher, BuildListener listener)
                throws IOException {
            try {
                meter.start();
                boolean passed = configured instanceof WithInstanceStep machine
                        ? new WithInstanceWrapper(machine)
                                .setUp(build, launcher, listener)
                                .tearDown(build, listener)
                        : Samples.builder(configured).perform(build, launcher, listener);
                meter.stop(step.label());
                return passed;
            } catch (Exception e) {
                throw new IOException(e);
            }
        }
    }
}
