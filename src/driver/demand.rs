//! What an operation waits for from its workers.

use std::collections::VecDeque;

use crate::modular::{Request, Search};
use crate::proof::Stock;
use crate::store::{Message, TestTasks, Topic};

/// The work that an operation has stopped at, as far as it is not handed out.
pub(super) enum Demand {
    Images {
        request: Request,
        /// Its parts, one for each task. They are made when the first is needed.
        parts: Option<VecDeque<Request>>,
    },
    Verdicts {
        tasks: TestTasks,
        stock: Stock,
    },
}

impl Demand {
    pub(super) fn images(request: Request) -> Self {
        Self::Images {
            request,
            parts: None,
        }
    }
}

pub(super) fn image_task(topic: Topic, search: &Search, request: Request) -> Vec<u8> {
    let program = search.program.clone();
    Message::ImageTask { program, request }.encode(topic.key())
}
