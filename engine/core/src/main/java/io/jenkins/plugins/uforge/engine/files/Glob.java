package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tools.ant.DirectoryScanner;
import org.apache.tools.ant.types.selectors.SelectorUtils;
import org.apache.tools.ant.types.selectors.TokenizedPath;
import org.apache.tools.ant.types.selectors.TokenizedPattern;

/** One Ant glob with the excludes that apply to it. Paths start from its fixed part, and have forward slashes. */
final class Glob {
    private static final String ANY_DEPTH = "**/";
    private static final String ALL_BELOW = "/**";

    private final String fixed;
    private final String pattern;
    private final TokenizedPattern include;
    private final List<TokenizedPattern> excludes;
    /** Each default exclude is a name at any depth, and matching names is far faster than matching paths. */
    private final Set<String> excludedNames = new HashSet<>();

    private final Set<String> excludedWildcards = new HashSet<>();
    private final Set<String> excludedTrees = new HashSet<>();

    Glob(String typed, List<String> excludes, boolean useDefaultExcludes) throws UForgeException {
        String glob = normal(typed);
        int wildcard = glob.replace('?', '*').indexOf('*');
        fixed = glob.substring(0, glob.lastIndexOf('/', wildcard < 0 ? glob.length() : wildcard) + 1);
        pattern = glob.substring(fixed.length());
        if (List.of(pattern.split("/")).contains("..")) {
            throw LocalWorkspace.outside(typed);
        }
        include = new TokenizedPattern(forAnt(pattern));
        this.excludes = excludes.stream()
                .map(exclude -> new TokenizedPattern(forAnt(normal(exclude))))
                .toList();
        if (useDefaultExcludes && wildcard >= 0) {
            for (String exclude : DirectoryScanner.getDefaultExcludes()) {
                String name = exclude.replace(ANY_DEPTH, "").replace(ALL_BELOW, "");
                (SelectorUtils.hasWildcards(name) ? excludedWildcards : excludedNames).add(name);
                if (exclude.endsWith(ALL_BELOW)) {
                    excludedTrees.add(name);
                }
            }
        }
    }

    /** The directory before the first wildcard: empty, or ending in a slash. */
    String fixed() {
        return fixed;
    }

    String pattern() {
        return pattern;
    }

    boolean isLiteral() {
        return !SelectorUtils.hasWildcards(pattern);
    }

    boolean matches(String path) {
        return pattern.equals("**") || isLiteral() || include.matchPath(tokens(path), true);
    }

    boolean mayMatchBelow(String folder) {
        TokenizedPath tokens = tokens(folder);
        return include.matchStartOf(tokens, true)
                && (include.containsPattern("**") || include.depth() > tokens.depth());
    }

    boolean excludes(String path) {
        return !excludes.isEmpty() && excludes.stream().anyMatch(it -> it.matchPath(tokens(fixed + path), true));
    }

    boolean excludesAllBelow(String folder) {
        return excludes.stream().anyMatch(it -> it.endsWith("**") && it.matchPath(tokens(fixed + folder), true));
    }

    boolean isDefaultExclude(String name) {
        return excludedNames.contains(name) || excludedWildcards.stream().anyMatch(it -> SelectorUtils.match(it, name));
    }

    boolean isDefaultExcludedTree(String name) {
        return excludedTrees.stream().anyMatch(it -> SelectorUtils.match(it, name));
    }

    private static String normal(String glob) {
        return glob.replace('\\', '/').replaceAll("^(\\./)+", "").replaceAll("/$", ALL_BELOW);
    }

    private static TokenizedPath tokens(String path) {
        return new TokenizedPath(forAnt(path));
    }

    private static String forAnt(String path) {
        return path.replace('/', File.separatorChar);
    }
}
