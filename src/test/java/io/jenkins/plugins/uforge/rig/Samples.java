package io.jenkins.plugins.uforge.rig;

import static org.junit.Assert.assertTrue;

import hudson.model.Descriptor;
import hudson.model.Item;
import hudson.tasks.Builder;
import io.jenkins.plugins.uforge.builders.UForgeBuilder;
import io.jenkins.plugins.uforge.forms.Form;
import io.jenkins.plugins.uforge.steps.TemplateUser;
import io.jenkins.plugins.uforge.steps.UForgeStep;
import io.jenkins.plugins.uforge.steps.UForgeStepDescriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableParameter;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;

/** Calls of the steps, and the steps and forms that they stand for. */
public final class Samples {
    private static final String CONNECTION = "credentialsId: 'uforge-key', ";

    /** A job that works, with one call of every step that takes no block. It needs {@link #prepare}, and {@link #TEMPLATE_FILE} as a.yml. */
    public static final List<String> JOB = List.of(
            "uforgeCheckServer()",
            Setup.CREATE.strip(),
            "uforgeAddPackages packages: 'git'",
            "uforgeUploadSoftware name: 'a', files: 'a.yml'",
            "uforgeGenerateImage format: 'OpenStack QCOW2', compress: true",
            Setup.PUBLISH.strip(),
            "uforgeWriteManifest()",
            "uforgeFindImage name: 'shop', version: '1.0'",
            "uforgeDownloadImage()",
            "uforgeWriteSbom()",
            "uforgeCreateCloudAccount name: 'a', platform: 'K5', cloudCredentialsId: 'cloud'",
            "uforgeBuild 'a.yml'",
            "uforgeCleanup name: 'shop', keep: 1");

    /** Those calls, and one of the step that takes a block, which returns no map and is no freestyle build step. */
    public static final List<String> ALL = Stream.concat(JOB.stream(), Stream.of("uforgeWithInstance publishId: '1'"))
            .toList();

    public static final Path TEMPLATE_FILE = Path.of("examples/hammr/minimal.yml");

    /** Values of every type, exactly as Snippet Generator writes them. A new parameter need not be added. */
    public static final List<String> SNIPPETS = List.of(
            "uforgeCreateTemplate arch: 'i386', " + CONNECTION
                    + "description: 'A <b>shop</b>', ifExists: 'keep', keyboard: 'fr', name: 'shop', org: 'default', os: 'CentOS', osVersion: '7', profile: 'Server', rootPasswordCredentialsId: 'root', server: 'test', sshKeys: 'ssh-rsa AAAA me', timezone: 'UTC', updateTo: 'now', version: '1.10'",
            "uforgeCreateTemplate base: 'platform', baseVersion: '3', firewall: false, kernelParameters: 'quiet nosmt', name: 'shop', selinux: 'permissive', users: [[groups: ['wheel', 'docker'], name: 'deploy', passwordCredentialsId: 'root', shell: '/bin/sh', sshKeys: ['ssh-rsa AAAA a', 'ssh-rsa BBBB b'], sudo: true], [name: 'guest']], version: '1'",
            "uforgeAddPackages packages: ['nginx', 'gcc-c++'], remove: ['postfix'], templateId: '12'",
            "uforgeUploadSoftware bootScript: 'firstboot', defaultExcludes: false, destination: '/srv', excludes: '*.map', extract: true, files: 'site/**', install: false, mode: '0755', name: 'site', overwrite: true, owner: 'a:b', pack: true, templateId: '12', version: '2'",
            "uforgeGenerateImage compress: false, diskSize: '8GB', dryRun: '$DRY', entrypoint: '/bin/sh', format: 'Docker', hwType: '9', memory: '2048', reuse: true, swapSize: '512', templateId: '12', timeoutMinutes: 90",
            "uforgePublishImage account: 'demo-aws', imageId: '34', reuse: true, settings: [bucket: 'b', region: 'eu-west-1'], timeoutMinutes: 90",
            "uforgeCreateCloudAccount cloudCredentialsId: 'root', name: 'aws', overwrite: true, platform: 'Amazon', settings: [accountNumber: '1']",
            "uforgeBuild dryRun: true, except: [2], file: 'template.yml', ifExists: 'replace', only: ['Docker', 3], publish: false, reuse: true, rootPasswordCredentialsId: 'root', timeoutMinutes: 90, variables: [EMPTY: '', VERSION: 'a=b, c']",
            "uforgeDownloadImage " + CONNECTION + "imageId: '34', path: 'out/', url: '$UFORGE'",
            "uforgeCleanup allOwners: true, dryRun: true, includePublished: true, keep: 5, keepImages: 2, name: 'shop'",
            "uforgeFindImage account: 'demo-aws', build: '12', format: 'Docker', job: 'team/shop', name: 'shop', version: '1.0'",
            "uforgeWriteSbom imageId: '34', path: 'sbom.json'",
            "uforgeCheckServer arch: 'i386', generate: true, org: 'default', os: 'CentOS', osVersion: '7', profile: 'Server', timeoutMinutes: 30");

    /** The shortest forms, as Snippet Generator writes them. */
    public static final List<String> SHORT_SNIPPETS = List.of(
            "uforgeCreateTemplate name: 'shop', os: 'CentOS', osVersion: '7', version: '1.0'",
            "uforgeAddPackages(packages: ['nginx'])",
            "uforgeUploadSoftware files: '*.rpm', name: 'shop'",
            "uforgeGenerateImage 'VirtualBox'",
            "uforgePublishImage 'demo-aws'",
            "uforgeCreateCloudAccount name: 'aws', platform: 'Amazon'",
            "uforgeBuild 'template.yml'",
            "uforgeDownloadImage()",
            "uforgeCleanup keep: 5, name: 'shop'",
            "uforgeFindImage name: 'shop', version: '1.0'",
            "uforgeWriteSbom()",
            "uforgeCheckServer()");

    private Samples() {}

    public static void prepare() throws Exception {
        Setup.storePassword("cloud", "ci", "secret");
    }

    /** The step that a line of script stands for. */
    public static UForgeStep step(String line) throws Exception {
        return step(descriptor(line), arguments(line));
    }

    public static UForgeStep step(StepDescriptor descriptor, Map<String, Object> arguments) throws Exception {
        return (UForgeStep) ((UForgeStepDescriptor) descriptor).newInstance(arguments);
    }

    /** Every parameter of a step or a user, with the example from its help. */
    public static Map<String, Object> examples(Class<?> describable) throws IOException {
        Map<String, Object> examples = new TreeMap<>();
        for (DescribableParameter parameter : DescribableModel.of(describable).getParameters()) {
            Matcher example =
                    Pattern.compile("Example:\\s+<code>(.*?)</code>").matcher(String.valueOf(parameter.getHelp()));
            assertTrue("The help of " + parameter.getName() + " has no example", example.find());
            examples.put(
                    parameter.getName(),
                    parameter.getName().equals("users") ? List.of(examples(TemplateUser.class)) : example.group(1));
        }
        return examples;
    }

    /** The form of the last of those steps. */
    public static Form form(Item job, List<UForgeStep> steps) {
        List<Form> forms = new ArrayList<>();
        steps.forEach(step -> forms.add(new Form(job, step.getDescriptor().getFunctionName(), step::request, forms)));
        return forms.get(forms.size() - 1);
    }

    /** The arguments of a line of script, by name. */
    public static Map<String, Object> arguments(String line) {
        String function = descriptor(line).getFunctionName();
        Object arguments =
                new groovy.lang.GroovyShell().evaluate("def " + function + "(given = [:]) { given }\n" + line);
        Map<String, Object> named = new HashMap<>();
        if (arguments instanceof Map<?, ?> map) {
            map.forEach((name, value) -> named.put((String) name, value));
        } else {
            named.put(
                    DescribableModel.of(descriptor(line).clazz)
                            .getSoleRequiredParameter()
                            .getName(),
                    arguments);
        }
        return named;
    }

    public static StepDescriptor descriptor(String line) {
        return StepDescriptor.byFunctionName(line.split("\\W")[0]);
    }

    public static UForgeBuilder builder(String line) throws Exception {
        return builder(step(line));
    }

    public static UForgeBuilder builder(UForgeStep step) throws Exception {
        Descriptor<?> descriptor = org.jenkinsci.plugins.structs.SymbolLookup.get()
                .findDescriptor(Builder.class, step.getDescriptor().getFunctionName());
        return (UForgeBuilder) descriptor.clazz.getConstructor(step.getClass()).newInstance(step);
    }

    public static Map<String, Object> values(UForgeBuilder builder) {
        return builder.getStep().request(UnaryOperator.identity()).values();
    }
}
