package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Util;
import hudson.search.Search;
import hudson.search.SearchFactory;
import hudson.search.SearchIndex;
import hudson.search.SearchItem;
import hudson.search.SearchResult;
import hudson.search.SearchableModelObject;
import hudson.search.SuggestedItem;
import io.jenkins.plugins.uforge.Messages;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Optional;
import jenkins.model.Jenkins;
import jenkins.search.SearchGroup;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.StaplerRequest2;
import org.kohsuke.stapler.StaplerResponse2;

/** Jenkins's own search, with one more result for a whole image ID or cloud ID. */
@Restricted(NoExternalUse.class)
public final class TraceSearch extends Search {
    @Override
    public SearchResult getSuggestions(StaplerRequest2 request, @CheckForNull String query) {
        SearchResult suggestions = super.getSuggestions(request, query);
        traceOf(query).ifPresent(suggestions::add);
        return suggestions;
    }

    /** A job or a user of that very name comes before an image. */
    @Override
    public void doIndex(StaplerRequest2 request, StaplerResponse2 response) throws IOException, ServletException {
        String query = request.getParameter("q");
        Optional<SuggestedItem> trace = traceOf(query);
        if (trace.isPresent() && find(Jenkins.get().getSearchIndex(), query, Jenkins.get()) == null) {
            response.sendRedirect2(request.getContextPath() + trace.get().getUrl());
        } else {
            super.doIndex(request, response);
        }
    }

    private static Optional<SuggestedItem> traceOf(@CheckForNull String query) {
        return Optional.of(Util.fixNull(query).strip())
                .filter(id -> TraceIndex.rowsWith(id).findAny().isPresent())
                .map(id -> new SuggestedItem(new Match(id)));
    }

    private record Match(String id) implements SearchItem {
        @Override
        public String getSearchName() {
            return id;
        }

        @Override
        public String getSearchUrl() {
            return "/" + TracePage.urlOf(id);
        }

        @Override
        public SearchGroup getSearchGroup() {
            return SearchGroup.get(Group.class);
        }

        @Override
        public SearchIndex getSearchIndex() {
            return SearchIndex.EMPTY;
        }
    }

    /** The heading above the result. */
    @Extension
    public static final class Group implements SearchGroup {
        @Override
        public String getDisplayName() {
            return Messages.Record_displayName();
        }
    }

    /** Jenkins takes only the first search that it is offered, so this gives way to a plugin that replaces it. */
    @Extension(ordinal = -1000)
    public static final class Factory extends SearchFactory {
        @Override
        @CheckForNull
        public Search createFor(SearchableModelObject owner) {
            return owner instanceof Jenkins ? new TraceSearch() : null;
        }
    }
}
