/* Runs an emitted C team as processes, each joined to the relay by a stream of bytes: ./boards SEED EVENTS
   Frames are written in pieces. Each event is printed as it happens, and each agent ends after EVENTS of its own. */
#define _POSIX_C_SOURCE 200809L
#include "all-agents.h"
#include "laconic-relay.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
  int socket;
  size_t filled;
  uint8_t frame[LACONIC_FRAME_SIZE];
} Stream;

static Stream streams[LACONIC_AGENTS];
static int events_left;

static void send_to(void* context, uint8_t agent, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  const size_t cut = 1 + (size_t)rand() % (LACONIC_FRAME_SIZE - 1);
  (void)context;
  send(streams[agent].socket, frame, cut, MSG_NOSIGNAL);
  send(streams[agent].socket, frame + cut, LACONIC_FRAME_SIZE - cut, MSG_NOSIGNAL);
}

static void send_up(void* context, const uint8_t frame[LACONIC_FRAME_SIZE]) { send_to(context, 0, frame); }

static bool act(void* context, uint16_t event) {
  (void)context;
  --events_left;
  return dprintf(STDOUT_FILENO, "did %d\n", event) > 0;
}

/* Whether a whole frame is there. The process ends when the other side has. */
static bool has_frame(Stream* stream, int milliseconds) {
  struct pollfd wanted = {stream->socket, POLLIN, 0};
  if (stream->filled < LACONIC_FRAME_SIZE && poll(&wanted, 1, milliseconds) > 0) {
    const ssize_t count = read(stream->socket, stream->frame + stream->filled, LACONIC_FRAME_SIZE - stream->filled);
    if (count <= 0) {
      exit(0);
    }
    stream->filled += (size_t)count;
  }
  return stream->filled == LACONIC_FRAME_SIZE;
}

/* The loop of the manual. It ends once the agent has had its share. */
#define RUN(A)                                                                                                         \
  if (agent == A##_NUMBER) {                                                                                           \
    static A##_member member;                                                                                          \
    A##_join(&member, 1, (A##_callbacks){.send = send_up, .act = act});                                                \
    while (events_left > 0) {                                                                                          \
      if (has_frame(&streams[0], 1)) {                                                                                 \
        A##_deliver(&member, streams[0].frame);                                                                        \
        streams[0].filled = 0;                                                                                         \
      }                                                                                                                \
      for (uint16_t event = 0; event < EVENT_COUNT; ++event) {                                                         \
        A##_request(&member, event);                                                                                   \
      }                                                                                                                \
    }                                                                                                                  \
  }

int main(int count, char** arguments) {
  static laconic_relay relay;
  struct pollfd all[LACONIC_AGENTS];
  srand((unsigned)atoi(arguments[1]));
  events_left = atoi(arguments[count - 1]);
  for (int agent = 0; agent < LACONIC_AGENTS; ++agent) {
    int ends[2];
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    streams[agent].socket = ends[0];
    all[agent] = (struct pollfd){ends[0], POLLIN, 0};
    if (fork() == 0) {
      for (int other = 0; other <= agent; ++other) {
        close(streams[other].socket);
      }
      streams[0].socket = ends[1];
      EACH_AGENT(RUN)
      return 0;
    }
    close(ends[1]);
  }
  laconic_relay_open(&relay, 1, send_to, NULL);
  for (alarm(60);; poll(all, LACONIC_AGENTS, 1)) {
    for (int agent = 0; agent < LACONIC_AGENTS; ++agent) {
      if (has_frame(&streams[agent], 0) && laconic_relay_offer(&relay, streams[agent].frame) != LACONIC_LATER) {
        streams[agent].filled = 0;
      }
    }
  }
}
