#pragma once

// A Task is work in the background that shares no memory with whoever started it: arguments go in,
// and replies come out. That lets a browser run it in a worker, even where a page gets no threads.
// thread_task.hpp documents the members that both kinds have.

#ifdef __EMSCRIPTEN__
#include "platform/web/worker_task.hpp"
#else
#include "platform/tasks/thread_task.hpp"
#endif
