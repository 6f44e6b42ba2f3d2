package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.ArrayList;
import java.util.List;

/** What UForge can take on the kernel's command line, which it keeps as one text with commas between the parameters. */
public final class KernelParameters {
    private KernelParameters() {}

    /** A step's parameter, as a list or separated by white space. Commas before any value separate too. */
    public static List<String> from(Parameters parameters) throws UForgeException {
        List<String> all = new ArrayList<>();
        for (String word : parameters.list("kernelParameters", "(?<!\\S)#.*|,?(\\s+|$)")) {
            if (!fault(word).isEmpty()) {
                parameters.refuse("kernelParameters", fault(word));
            }
            int start = word.lastIndexOf(',', (word + "=").indexOf('=')) + 1;
            all.addAll(InstallProfile.words(word.substring(0, start)));
            all.addAll(start < word.length() ? List.of(word.substring(start)) : List.of());
        }
        return List.copyOf(all);
    }

    /** Why a parameter cannot be sent; empty if it can. */
    public static String fault(String parameter) {
        return parameter.contains("\"") || !parameter.equals(Text.oneLine(parameter))
                ? "The kernel parameter '" + Text.oneLine(parameter)
                        + "' cannot be sent, since UForge has no way to quote a value. Set it from a boot script."
                : "";
    }

    /** A warning for a value that holds a comma; else empty. Nothing that the server returns shows how it reads one. */
    public static String doubt(String parameter) {
        return parameter.matches(".*=.*,.*")
                ? "UForge separates kernel parameters with commas, so it may split '" + parameter
                        + "'. Check /proc/cmdline in the image once."
                : "";
    }
}
