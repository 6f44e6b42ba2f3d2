package io.jenkins.plugins.uforge.record;

import com.fasterxml.jackson.core.type.TypeReference;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Run;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The {@code files} that a step returns. A Pipeline writes all its variables at every step, so the list stays in the
 * build's directory until the script reads it. From then on it is an ordinary list.
 */
@Restricted(NoExternalUse.class)
public final class ReturnedFiles extends AbstractList<Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Unlike a path or a build's ID, this stays right when a folder is renamed. */
    private final FlowExecutionOwner build;

    private final String name;
    private final int count;

    @CheckForNull
    private ArrayList<Object> files;

    private ReturnedFiles(FlowExecutionOwner build, String name, int count) {
        this.build = build;
        this.name = name;
        this.count = count;
    }

    /** The same result, with its list of files set aside if it has one. */
    public static Map<String, Object> setAside(Map<String, Object> result, Run<?, ?> run, FlowExecutionOwner build)
            throws IOException {
        Map<String, Object> light = new LinkedHashMap<>(result);
        if (result.get("files") instanceof List<?> list) {
            String name = new FileLists(run.getRootDir()).save(list, run.getNumber());
            light.put("files", new ReturnedFiles(build, name, list.size()));
        }
        return light;
    }

    @Override
    public int size() {
        return files == null ? count : files.size();
    }

    @Override
    public Object get(int index) {
        return files().get(index);
    }

    @Override
    public Object set(int index, Object file) {
        return files().set(index, file);
    }

    @Override
    public void add(int index, Object file) {
        files().add(index, file);
    }

    @Override
    public Object remove(int index) {
        return files().remove(index);
    }

    /** A Pipeline knows how to save an {@link ArrayList}'s iterators, and not the inherited ones. */
    @Override
    public Iterator<Object> iterator() {
        return files().iterator();
    }

    @Override
    public ListIterator<Object> listIterator(int index) {
        return files().listIterator(index);
    }

    @Override
    public boolean equals(@CheckForNull Object other) {
        return files().equals(other);
    }

    @Override
    public int hashCode() {
        return files().hashCode();
    }

    private ArrayList<Object> files() {
        ArrayList<Object> known = files;
        if (known == null) {
            try {
                List<LinkedHashMap<String, Object>> stored =
                        new FileLists(build.getRootDir()).read(name, new TypeReference<>() {});
                // JSON does not tell a long from an int, which would overflow in a script's sums.
                stored.forEach(file -> file.computeIfPresent("size", (key, size) -> ((Number) size).longValue()));
                known = new ArrayList<>(stored);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            files = known;
        }
        return known;
    }
}
