package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.loop.EventLoop;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One end of a message channel. It belongs to no realm: messages queue here until a realm starts it, and stay queued
 * while it moves to another. A message is a list of primitive values and handles.
 */
final class Port {
    private final ArrayDeque<List<Object>> queue = new ArrayDeque<>();
    private volatile @Nullable Port peer;
    private @Nullable Receiver receiver;

    /** Makes the other end. */
    Port entangle() {
        var other = new Port();
        other.peer = this;
        peer = other;
        return other;
    }

    void post(List<Object> message) {
        Port target = peer;
        if (target != null) {
            target.enqueue(message);
        }
    }

    /** Hands each message, as a task of its own, to a script's function. */
    synchronized void start(EventLoop loop, Object callback) {
        receiver = new Receiver(loop, callback);
        for (int i = 0; i < queue.size(); i++) {
            loop.post(receiver);
        }
    }

    /** Takes the next message now, if one has arrived. */
    synchronized @Nullable List<Object> poll() {
        return queue.poll();
    }

    synchronized void stop() {
        receiver = null;
    }

    /** Parts the two ends. What this end has sent still arrives. */
    void close() {
        stop();
        Port other = peer;
        peer = null;
        if (other != null) {
            other.peer = null;
        }
    }

    private synchronized void enqueue(List<Object> message) {
        queue.add(message);
        if (receiver != null) {
            receiver.loop.post(receiver);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A task of an earlier receiver must leave the message for the current one.
    private synchronized @Nullable List<Object> next(Receiver asking) {
        return asking == receiver ? queue.poll() : null;
    }

    private final class Receiver implements Runnable {
        private final EventLoop loop;
        private final Object callback;

        Receiver(EventLoop loop, Object callback) {
            this.loop = loop;
            this.callback = callback;
        }

        @Override
        public void run() {
            List<Object> message = next(this);
            if (message != null) {
                JsValues.call(callback, message);
            }
        }
    }
}
