package io.jenkins.plugins.uforge.record;

import hudson.PluginWrapper;
import hudson.model.Run;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.graph.FlowNode;

/**
 * Where the Pipeline script on this thread stands. A script's {@code env.X} consults no {@code
 * StepEnvironmentContributor}, and no API tells which branch is asking, so this reads the interpreter's own state.
 */
final class ScriptBranch {
    private static final Logger LOGGER = Logger.getLogger(ScriptBranch.class.getName());

    private ScriptBranch() {}

    /** Empty on a thread that is not running this build's script, or if the interpreter cannot be read. */
    static Optional<BranchPath> in(Run<?, ?> run) {
        PluginWrapper interpreter = Jenkins.get().getPluginManager().getPlugin("workflow-cps");
        if (interpreter == null) {
            return Optional.empty();
        }
        try {
            Class<?> threadClass = interpreter.classLoader.loadClass("org.jenkinsci.plugins.workflow.cps.CpsThread");
            Object thread = threadClass.getMethod("current").invoke(null);
            if (thread == null) {
                return Optional.empty();
            }
            Field headField = threadClass.getDeclaredField("head");
            Method node = headField.getType().getDeclaredMethod("get");
            AccessibleObject.setAccessible(new AccessibleObject[] {headField, node}, true);
            return node.invoke(headField.get(thread)) instanceof FlowNode head
                            && run.equals(head.getExecution().getOwner().getExecutable())
                    ? Optional.of(BranchPath.of(head))
                    : Optional.empty();
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            LOGGER.log(Level.WARNING, "Cannot tell which parallel branch reads env. Use the steps' return values.", e);
            return Optional.empty();
        }
    }
}
