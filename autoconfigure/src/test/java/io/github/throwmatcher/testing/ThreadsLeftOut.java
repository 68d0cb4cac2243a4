package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.context.Unfollow;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs each test with {@code throwmatcher.unfollow=threads}, so that the hooks on threads cannot stand in for what it tests. */
public final class ThreadsLeftOut implements BeforeEachCallback, AfterEachCallback {

    @Override
    public void beforeEach(ExtensionContext test) {
        System.setProperty(Unfollow.KEY, "threads");
    }

    @Override
    public void afterEach(ExtensionContext test) {
        System.clearProperty(Unfollow.KEY);
    }
}
