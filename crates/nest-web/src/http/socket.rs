//! Tells each open tab that something has changed. The tab asks for it when it is ready to show it.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::State;
use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use axum::response::Response;

use crate::session::Shared;

/// A search stops once no tab has been open for this many seconds. A reload takes far fewer.
const UNWATCHED_SECONDS: u32 = 5;
/// A tab says only that it wants to hear of the next change.
const LONGEST_MESSAGE: usize = 1024;

pub(super) async fn connect(State(shared): State<Arc<Shared>>, upgrade: WebSocketUpgrade) -> Response {
    upgrade
        .max_message_size(LONGEST_MESSAGE)
        .max_frame_size(LONGEST_MESSAGE)
        .on_upgrade(move |socket| tell(socket, shared))
}

/// Sends one message, and no more until it is answered, so that a hidden or busy tab costs nothing.
async fn tell(mut socket: WebSocket, shared: Arc<Shared>) {
    let mut changes = shared.changes.subscribe();
    changes.mark_changed();
    let mut is_ready = true;
    loop {
        tokio::select! {
            received = socket.recv() => match received {
                Some(Ok(Message::Close(_)) | Err(_)) | None => return,
                Some(Ok(_)) => is_ready = true,
            },
            _ = changes.changed(), if is_ready => {
                is_ready = false;
                if socket.send(Message::text("changed")).await.is_err() {
                    return;
                }
            }
        }
    }
}

pub(super) async fn stop_unwatched_searches(shared: Arc<Shared>) {
    let mut unwatched = 0;
    loop {
        tokio::time::sleep(Duration::from_secs(1)).await;
        unwatched = if shared.changes.receiver_count() == 0 { unwatched + 1 } else { 0 };
        if unwatched == UNWATCHED_SECONDS {
            unwatched = 0;
            let shared = shared.clone();
            tokio::task::spawn_blocking(move || shared.lock().stop());
        }
    }
}
