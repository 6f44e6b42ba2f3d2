package io.jenkins.plugins.uforge.simulator;

import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.common.DemoCredentials;
import io.jenkins.plugins.uforge.simulator.contract.ContractAudit;
import io.jenkins.plugins.uforge.simulator.http.FilePayload;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.images.Deployment;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.images.ServerJob;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.routes.RestApi;
import io.jenkins.plugins.uforge.simulator.server.ExchangeHandler;
import io.jenkins.plugins.uforge.simulator.server.FaultInjector;
import io.jenkins.plugins.uforge.simulator.server.LoopbackServer;
import io.jenkins.plugins.uforge.simulator.server.RequestLog;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.state.TemplateImport;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;

/**
 * A UForge AppCenter on loopback, for tests and demonstrations. Its images do not boot. Any thread may call any method,
 * and so may a hook.
 */
public final class Simulator implements AutoCloseable {
    public static final String LOGIN = "guest";
    public static final String PUBLIC_KEY = DemoCredentials.PUBLIC_KEY;
    public static final String SECRET_KEY = DemoCredentials.SECRET_KEY;
    public static final String PASSWORD = DemoCredentials.PASSWORD;

    /** Who may log in as {@code supervisor\guest}, with the same password. */
    public static final String SUPERVISOR = DemoCredentials.SUPERVISOR;

    /** The secret of every demo account, for tests that look for leaks. */
    public static final String CLOUD_SECRET = DemoCredentials.CLOUD_SECRET;

    /** How every download key starts, for tests that look for leaks. */
    public static final String DOWNLOAD_KEY_PREFIX = DemoCredentials.DOWNLOAD_KEY_PREFIX;

    private final ServerState state;
    private final RequestLog log;
    private final ContractAudit audit;
    private final FaultInjector faults = new FaultInjector();
    private final LoopbackServer listener;

    Simulator(ServerState state, RequestLog log, ContractAudit audit, int port, Optional<SSLContext> tls) {
        this.state = state;
        this.log = log;
        this.audit = audit;
        listener = new LoopbackServer(
                new ExchangeHandler(new RestApi(state), state.settings().latency(), log, faults, audit), port, tls);
    }

    public static SimulatorBuilder builder() {
        return new SimulatorBuilder();
    }

    /** The base URL, which ends in {@code /api}. */
    public String url() {
        return listener.url();
    }

    /** Refuses connections and closes the open ones, but keeps all state. */
    public void stopListening() {
        listener.stop();
    }

    /** Listens again, on the same port. */
    public void startListening() {
        listener.start();
    }

    @Override
    public void close() {
        listener.close();
        state.files().close();
    }

    // What was asked

    public List<Exchange> requests() {
        return log.exchanges();
    }

    /** How many logged requests {@link Exchange#matches match}. */
    public int count(String method, String pathRegex) {
        return (int) requests().stream()
                .filter(exchange -> exchange.matches(method, pathRegex))
                .count();
    }

    public void clearRequests() {
        log.clear();
    }

    /** Of software files and archives, broken transfers included. */
    public long uploadedBytes() {
        return state.uploadedBytes();
    }

    /** How many were ever accepted, simulated ones included. */
    public int generations() {
        return state.read(() -> state.jobs().started(ServerJob.Kind.GENERATION));
    }

    /** How many were ever accepted. */
    public int publications() {
        return state.read(() -> state.jobs().started(ServerJob.Kind.PUBLICATION));
    }

    /** How many were ever accepted. */
    public int deployments() {
        return state.read(() -> state.jobs().started(ServerJob.Kind.DEPLOYMENT));
    }

    /** Whether {@link SimulatorBuilder#checkContract()} was set and found a contract. */
    public boolean checksContract() {
        return audit.hasContract();
    }

    /** What broke the contract, and any crash of the simulator or a hook. */
    public List<String> violations() {
        return audit.violations();
    }

    // What is stored

    public List<TemplateView> templates() {
        return state.read(
                () -> state.templates().all().stream().map(Template::view).toList());
    }

    public List<SoftwareView> software() {
        return state.read(
                () -> state.software().all().stream().map(Software::view).toList());
    }

    public List<ImageView> images() {
        return state.read(
                () -> state.images().values().stream().map(Image::view).toList());
    }

    public List<PublicationView> published() {
        return state.read(() ->
                state.publications().map(each -> each.view(state.settings())).toList());
    }

    public List<DeploymentView> deployed() {
        return state.read(
                () -> state.deployments().stream().map(Deployment::view).toList());
    }

    public List<AccountView> accounts() {
        return state.read(
                () -> state.accounts().values().stream().map(Account::view).toList());
    }

    public List<ImportView> imports() {
        return state.read(() ->
                state.imports().values().stream().map(TemplateImport::view).toList());
    }

    /** The names in each Linux repository, sorted. */
    public List<String> packageNames() {
        return state.read(() ->
                state.catalogue().distributions().get(0).repository().index().names());
    }

    /** The size and hash of the file of every image but a {@code targz} one. */
    public SizeAndChecksums imageContent() {
        return state.placeholderImage().content();
    }

    /** Writes that file, as the target of a redirect would. */
    public void writeImage(OutputStream out) throws IOException {
        new FilePayload(state.placeholderImage(), false)
                .write(out, imageContent().size());
    }

    /** What an image of any format got from its template. A {@code targz} image is an archive of the same. */
    public ImageContents imageContents(String imageId) {
        return state.read(() -> state.image(imageId).files()).view();
    }

    /** The bytes of all software and images. */
    public long diskUsage() {
        return state.read(() -> state.quotas().disk().used());
    }

    // Jobs

    /** For generations, publications and deployments that start from now on. */
    public void jobDuration(Duration duration) {
        state.change(() -> state.jobs().duration(duration));
    }

    /** For imports that start from now on; by default they are complete at once. */
    public void importDuration(Duration duration) {
        state.change(() -> state.jobs().importDuration(duration));
    }

    /** Keeps running and later generations, publications and deployments running until they are released. */
    public void holdJobs() {
        state.change(state.jobs()::hold);
    }

    /** Lets held jobs end, at once if their time is up. */
    public void releaseJobs() {
        state.change(state.jobs()::release);
    }

    public void progress(ProgressCurve progress) {
        state.change(() -> state.jobs().progress(progress));
    }

    /** The reason's first line is the error message, and any others are the detailed one. */
    public void failNextGeneration(String reason) {
        state.change(() -> state.plannedFailures().failGeneration(format -> true, reason));
    }

    public void failNextGeneration(String formatName, String reason) {
        state.change(() -> state.plannedFailures().failGeneration(formatName::equals, reason));
    }

    public void failNextPublication(String reason) {
        state.change(() -> state.plannedFailures().failPublication(reason));
    }

    public void failNextDeployment(String reason) {
        state.change(() -> state.plannedFailures().failDeployment(reason));
    }

    /** The deployment goes on fire and stays, as the vendor says that one on OpenStack can. */
    public void failNextTermination(String reason) {
        state.change(() -> state.plannedFailures().failTermination(reason));
    }

    public void removeDeploymentService() {
        state.change(state.plannedFailures()::removeDeploymentService);
    }

    // What other people do

    public Colleague colleague() {
        return new Colleague(state);
    }

    public void cancelImage(String imageId) {
        state.change(() -> state.image(imageId).job().cancel());
    }

    /** Limits {@code appliance}, {@code generation} or {@code diskusage} (in bytes); -1 lifts the limit. */
    public void quota(String type, long limit) {
        state.change(() -> state.quotas().named(type).limit(limit));
    }

    public void renameFormat(String name, String newName) {
        state.change(() -> state.catalogue().changeFormat(name, format -> format.renamed(newName)));
    }

    /** The format stays listed, without {@code access}. */
    public void denyFormat(String name) {
        state.change(() -> state.catalogue().changeFormat(name, Format::denied));
    }

    public void revokeEntitlement(String name) {
        if (!state.read(() -> state.entitlements().remove(name))) {
            throw new IllegalArgumentException("The user has no entitlement " + name);
        }
    }

    /** Adds a build of an existing package, dated now, as an OS update does. */
    public void releasePackage(String name, String version) {
        state.change(
                () -> state.updates().release(name, version, state.settings().now(), false));
    }

    public void releaseSecurityUpdate(String name, String version) {
        state.change(
                () -> state.updates().release(name, version, state.settings().now(), true));
    }

    // Transfers

    /** Flips a bit of the next upload on its way in. */
    public void corruptNextUpload() {
        state.plannedFailures().corruptUpload();
    }

    /** Flips a bit of the next download, which keeps its length. */
    public void corruptNextDownload() {
        state.plannedFailures().corruptDownload();
    }

    /** Answers every valid download with a 302 to exactly this URL. */
    public void redirectDownloadsTo(String url) {
        state.change(() -> state.plannedFailures().redirectDownloads(url));
    }

    // Faults

    /** Strikes the next requests that {@link Exchange#matches match}, this many times. */
    public void inject(Fault fault, String method, String pathRegex, int times) {
        faults.inject(fault, method, pathRegex, times);
    }

    /** Strikes one request; 1 is the next. */
    public void injectAt(Fault fault, int nthRequestFromNow) {
        faults.injectAt(fault, nthRequestFromNow);
    }

    /** Forgets the faults that have not struck, and ends stalls by closing their connections. */
    public void clearFaults() {
        faults.clear();
    }

    /** How many ever struck. */
    public int faultsFired() {
        return faults.fired();
    }

    /** Sets the one hook that runs before a request is acted on. It holds no lock, so it may block. */
    public void beforeRequest(Consumer<Exchange> hook) {
        log.before(hook);
    }

    /** Sets the one hook that runs between acting and replying. It holds no lock, so it may block. */
    public void afterRequest(Consumer<Exchange> hook) {
        log.after(hook);
    }
}
