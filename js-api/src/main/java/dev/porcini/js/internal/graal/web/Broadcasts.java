package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The open {@code BroadcastChannel}s of a context and its workers, in the order in which they were made. */
final class Broadcasts {
    private record Subscription(RealmHost owner, String name, Port sender) {}

    private final Map<Port, Subscription> byReceiver = new LinkedHashMap<>();

    /** Returns the port at which the channel's messages arrive. */
    synchronized Port subscribe(RealmHost owner, String name) {
        var receiver = new Port();
        byReceiver.put(receiver, new Subscription(owner, name, receiver.entangle()));
        return receiver;
    }

    synchronized void unsubscribe(Port receiver) {
        byReceiver.remove(receiver);
    }

    /** For a worker that has ended. */
    synchronized void unsubscribeAll(RealmHost owner) {
        byReceiver.values().removeIf(subscription -> subscription.owner().equals(owner));
    }

    /** The ports that lead to the other channels of the same name. */
    synchronized List<Port> sendersBeside(Port receiver) {
        Subscription own = byReceiver.get(receiver);
        return byReceiver.values().stream()
                .filter(other ->
                        own != null && !other.equals(own) && other.name().equals(own.name()))
                .map(Subscription::sender)
                .toList();
    }
}
