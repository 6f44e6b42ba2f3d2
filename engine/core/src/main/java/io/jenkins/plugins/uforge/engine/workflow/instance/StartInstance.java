package io.jenkins.plugins.uforge.engine.workflow.instance;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Deployments;
import io.jenkins.plugins.uforge.engine.resources.cloud.MachineName;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredDeployment;
import io.jenkins.plugins.uforge.engine.workflow.image.BootSource;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Starts a machine from a publication, and waits until it runs. Its result is the variables of the block that uses it.
 *
 * <p>It terminates nothing, even if it fails. However the run ends, the driver runs {@link TerminateInstance} with the
 * {@link #key}. That key is in the machine's name, so no lock is needed to tell ours from another's after a lost reply.
 */
public final class StartInstance extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(30);
    private static final Duration POLL = Duration.ofSeconds(5);

    /** Scripts put these values into commands, where none may pass for an option or be expanded. */
    private static final Pattern WORD = Pattern.compile("[\\w:][\\w.:@-]*");

    private final String key = MachineName.newKey();
    private final String publishId;
    private final InstanceSettings settings;
    private final Duration timeout;

    @CheckForNull
    private BootSource source;

    /** Null until everything has been checked. */
    @CheckForNull
    private Submission submission;

    /** Not saved, since they may hold a password. */
    @CheckForNull
    private transient Map<String, String> fields;

    private boolean refused;
    private String id = "";

    public StartInstance(Parameters parameters) throws UForgeException {
        publishId = parameters.id("publishId");
        settings = parameters.checked("settings", new InstanceSettings(Map.of(), 0, 0), InstanceSettings::from);
        timeout = parameters.text("timeoutMinutes").isEmpty() ? DEFAULT_TIMEOUT : parameters.timeout();
    }

    public String key() {
        return key;
    }

    /** False only if it is certain that there is nothing to terminate. */
    public boolean mayHaveStarted() {
        return !id.isEmpty() || submission != null && !refused;
    }

    @Override
    public String status() {
        return id.isEmpty()
                ? "starting a machine from publication " + publishId
                : "waiting for machine " + id + " to run and have an address";
    }

    @Override
    protected Optional<Duration> timeout() {
        return Optional.of(timeout);
    }

    @Override
    protected boolean awaitsJob() {
        return !id.isEmpty();
    }

    @Override
    protected Optional<Activity> row(Session session, Activity.State state) {
        BootSource from = source;
        return super.row(session, state)
                .map(step -> id.isEmpty() || from == null
                        ? step
                        : step.making(Activity.Kind.MACHINE, id, from.templateId(), "", "", "")
                                .with(Activity.MACHINE_KEY, key));
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        BootSource from = source == null ? BootSource.find(session, publishId) : source;
        source = from;
        Submission request = submission;
        if (request == null) {
            return prepare(session, from);
        }
        return id.isEmpty() ? submit(session, from, request) : await(session, from);
    }

    private Next prepare(Session session, BootSource from) throws IOException, InterruptedException {
        if (!tryHold(session, Activity.Kind.IMAGE, from.imageId(), Templates.lockName(from.templateId()))) {
            return Next.AWAIT_LOCK;
        }
        requireService(session);
        fields(session, from);
        session.holds().take(Activity.Kind.MACHINE, key);
        submission = new Submission(List.of());
        return Next.SAVE;
    }

    /** A machine that could not be listed could not be found again after a lost reply, so none is started. */
    private static void requireService(Session session) throws IOException, InterruptedException {
        try {
            new Deployments(session.client()).all();
        } catch (UForgeException e) {
            if (!Deployments.suggestsNoService(e)) {
                throw e;
            }
            String message = "This server cannot start machines. " + e.getMessage()
                    + " It needs a deployment service (Cloudsoft AMP or Apache Brooklyn), and the user needs the"
                    + " entitlement 'deployments_access'. Ask its administrator.";
            throw e instanceof UnavailableException outage
                    ? new UnavailableException(outage.kind(), message)
                    : new UForgeException(message);
        }
    }

    private Next submit(Session session, BootSource from, Submission request) throws IOException, InterruptedException {
        Deployments deployments = new Deployments(session.client());
        MachineName name = MachineName.of(session, key, from.templateName(), from.imageId());
        refused = false;
        id = request.attempt(session, () -> deployments.idsWithKey(key), () -> {
                    Map<String, String> instance = fields(session, from);
                    return () -> {
                        try {
                            return deployments
                                    .start(from.publication(), name, from.type(), instance)
                                    .id();
                        } catch (ApiException e) {
                            // A server that fails may have started the machine first.
                            refused = e.status() < 500;
                            throw e;
                        }
                    };
                })
                .orElse("");
        if (id.isEmpty()) {
            return Next.after(POLL);
        }
        session.reporter()
                .log("Starting machine " + id + " from publication " + publishId + " (image " + from.imageId() + ")");
        return Next.SAVE;
    }

    private Next await(Session session, BootSource from) throws IOException, InterruptedException {
        Deployments deployments = new Deployments(session.client());
        Deployments.Status status = deployments.status(id).orElse(null);
        // One stray 404 must not make the machine look gone.
        if (status == null && !deployments.idsWithKey(key).contains(id)) {
            throw new UForgeException("Machine " + id + " was terminated before it ran.");
        }
        if (status != null && status.isOnFire()) {
            throw new UForgeException("Machine " + id + " failed to start (on-fire)"
                    + (status.failure().isEmpty() ? ", and no reason was given." : ":\n" + status.failure()));
        }
        StoredDeployment machine = status != null && status.isRunning() ? deployments.get(id) : null;
        return machine == null || machine.host().isEmpty() ? Next.after(POLL) : finish(session, from, machine);
    }

    private Next finish(Session session, BootSource from, StoredDeployment machine)
            throws IOException, InterruptedException {
        String login = machine.login().isEmpty()
                ? session.credential()
                        .map(Credential::user)
                        .orElse(settings.given().getOrDefault("userName", ""))
                : machine.login();
        for (String value : List.of(id, machine.host(), login)) {
            if (!value.isEmpty() && !WORD.matcher(value).matches()) {
                throw new UForgeException("The server describes machine " + id + " with '"
                        + session.client().quote(value)
                        + "', which is not safe to use in a command. Check the deployment in UForge.");
            }
        }
        returns(Variables.INSTANCE_ID, id);
        returns(Variables.INSTANCE_HOST, machine.host());
        returns(Variables.INSTANCE_LOGIN, login);
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.MACHINE,
                        id,
                        from.templateId(),
                        machine.host(),
                        elapsed(session),
                        Map.of("imageId", from.imageId(), "publishId", publishId, Activity.MACHINE_KEY, key)));
        session.reporter()
                .log("Machine " + id + " runs at " + machine.host() + " after " + Text.duration(elapsed(session)));
        return Next.DONE;
    }

    private Map<String, String> fields(Session session, BootSource from) throws IOException, InterruptedException {
        Map<String, String> known = fields == null ? settings.fields(session, from) : fields;
        fields = known;
        return known;
    }
}
