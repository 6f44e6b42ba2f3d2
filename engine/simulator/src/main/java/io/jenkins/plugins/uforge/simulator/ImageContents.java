package io.jenkins.plugins.uforge.simulator;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What an image got from its template, as that was when the generation started.
 *
 * @param entries what was uploaded, by path; the folders that merely hold it are not listed
 * @param bootScripts in the order in which they run, each as its type and name, such as {@code firstboot setup.sh}
 * @param installedPackages names of the uploaded packages that are installed instead of copied
 * @param problems why a file is missing, such as an archive that cannot be extracted
 */
public record ImageContents(
        SortedMap<String, ImageEntry> entries,
        List<String> bootScripts,
        List<String> installedPackages,
        TemplateView template,
        List<String> problems) {
    /** The entry at an absolute path, which must exist. */
    public ImageEntry entry(String path) {
        return Optional.ofNullable(entries.get(path))
                .orElseThrow(
                        () -> new IllegalArgumentException("The image has no " + path + ", only " + entries.keySet()));
    }
}
