package io.jenkins.plugins.uforge.engine.resources.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Format.Trait;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * How to generate an image. Sizes are in MB; null and empty text mean the default.
 *
 * @param disableRootLogin for Amazon only; template files can set it
 */
public record ImageOptions(
        String format,
        @CheckForNull Integer diskSize,
        @CheckForNull Integer swapSize,
        @CheckForNull Integer memory,
        @CheckForNull Boolean compress,
        String hwType,
        String entrypoint,
        @CheckForNull Boolean disableRootLogin,
        boolean dryRun)
        implements Serializable {
    private static final int DEFAULT_MEMORY = 1024;
    /** A smaller number is surely meant as GB. */
    public static final int SMALLEST_DISK = 128;

    private static final int SMALLEST_MEMORY = 64;

    /** Stored fingerprints hold these even when they are not set, so the list and their order must not change. */
    private static final Set<String> ALWAYS_IN_FINGERPRINT =
            Set.of("diskSize", "swapSize", "memory", "compress", "hwType", "entrypoint", "disableRootLogin");
    /** A fingerprint takes the format from the server, and a dry run makes no image. */
    private static final Set<String> NOT_IN_FINGERPRINT = Set.of("format", "dryRun");

    public static ImageOptions from(Parameters parameters) throws UForgeException {
        return new ImageOptions(
                parameters.required("format"),
                parameters.megabytes("diskSize", SMALLEST_DISK),
                parameters.megabytes("swapSize", 0),
                parameters.megabytes("memory", SMALLEST_MEMORY),
                parameters.flag("compress").orElse(null),
                parameters.matching("hwType", "\\d{1,2}", "a VMware hardware version, such as 4, 7 or 9"),
                parameters.text("entrypoint"),
                parameters.flag("disableRootLogin").orElse(null),
                parameters.flag("dryRun").orElse(false));
    }

    /** Checks what can be checked without a template. */
    public void check(TargetFormat targetFormat, boolean windows) throws UForgeException {
        if (targetFormat.is(Trait.ENTRYPOINT) && (windows || entrypoint.isEmpty())) {
            throw new UForgeException("The format '" + targetFormat.name() + "' needs "
                    + (windows
                            ? "a Linux template."
                            : "an 'entrypoint', such as [\"/usr/sbin/nginx\", \"-g\", \"daemon off;\"]."));
        }
    }

    /** These options with the defaults of the format and the template, and without what does not apply. */
    public ImageOptions resolve(TargetFormat targetFormat, InstallProfile installProfile, Reporter reporter)
            throws UForgeException {
        Format row = targetFormat.kind();
        Integer templateDisk = installProfile.diskSize().orElse(null);
        // As in the vendor's client, the template's sizes serve only if the step gives none.
        boolean basic = !installProfile.asksForPartitions();
        boolean sized = diskSize != null || swapSize != null;
        Integer disk = diskSize == null && (!sized || row.is(Trait.EBS)) ? templateDisk : diskSize;
        if (row.is(Trait.EBS) && disk == null) {
            throw new UForgeException(
                    "The format '" + targetFormat.name() + "' needs a 'diskSize' for its EBS volume.");
        }
        if (sized && !basic) {
            reporter.warn(
                    "diskSize and swapSize do not apply, since the template leaves partitioning to the first boot.");
        }
        Integer ram = applicable("memory", memory, row, Trait.MEMORY, reporter);
        return new ImageOptions(
                targetFormat.name(),
                basic || row.is(Trait.EBS) ? disk : null,
                basic ? (sized ? swapSize : installProfile.size("swapSize").orElse(null)) : null,
                ram == null && row.is(Trait.MEMORY)
                        ? installProfile.size("memorySize").orElse(DEFAULT_MEMORY)
                        : ram,
                Objects.requireNonNullElse(compress, row.is(Trait.COMPRESSED)),
                Objects.toString(applicable("hwType", hwType, row, Trait.HARDWARE_VERSION, reporter), ""),
                Objects.toString(applicable("entrypoint", entrypoint, row, Trait.ENTRYPOINT, reporter), ""),
                applicable("disableRootLogin", disableRootLogin, row, Trait.EBS, reporter),
                dryRun);
    }

    /** The request for resolved options. The format goes back whole, as the vendor's client sends it. */
    public Element body(TargetFormat targetFormat) {
        boolean ebs = targetFormat.is(Trait.EBS);
        Element installProfile = Element.create()
                .with("diskSize", diskSize)
                .with("hwType", hwType.isEmpty() ? null : hwType)
                .with("memorySize", memory)
                .with(
                        "rootUser",
                        disableRootLogin == null
                                ? null
                                : Element.create().with("disablePasswordLogin", disableRootLogin))
                .with("swapSize", swapSize);
        return Element.create()
                .with("compress", compress)
                .with("ebs", ebs ? Boolean.TRUE : null)
                .with("ebsVolumeSize", ebs ? diskSize : null)
                .with("targetFormat", targetFormat.element())
                .with("installProfile", installProfile)
                .with("simulated", dryRun ? Boolean.TRUE : null)
                .with("entrypoint", entrypoint.isEmpty() ? null : entrypoint);
    }

    /** What resolved options add to a fingerprint. A new option counts by itself, once it is set. */
    public List<String> values() {
        List<String> values = new ArrayList<>();
        for (RecordComponent option : getClass().getRecordComponents()) {
            Object value = valueOf(option);
            if (ALWAYS_IN_FINGERPRINT.contains(option.getName())) {
                values.add(String.valueOf(value));
            } else if (!NOT_IN_FINGERPRINT.contains(option.getName())
                    && !Objects.toString(value, "").isEmpty()) {
                values.add(option.getName() + "=" + value);
            }
        }
        return values;
    }

    @CheckForNull
    private Object valueOf(RecordComponent option) {
        try {
            return option.getAccessor().invoke(this);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** One set of options may serve several formats in parallel, so a surplus one only warns. */
    @CheckForNull
    private <T> T applicable(String name, @CheckForNull T value, Format row, Trait trait, Reporter reporter) {
        if (!row.is(trait) && !Objects.toString(value, "").isEmpty()) {
            reporter.warn(name + " does not apply to the format '" + format + "'.");
        }
        return row.is(trait) ? value : null;
    }
}
