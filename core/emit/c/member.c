/* The agent in its team. laconic-relay.c has the other side, and says how it works. */

static bool is_mine_alone(uint16_t event) { return role_of(event) == PRIVATE || role_of(event) == ANNOUNCED; }

static bool is_sensed(uint16_t event) { return is_mine_alone(event) && READ(roles[event]) >= UNCONTROLLABLE; }

static bool has_flag(const uint8_t* flags, uint16_t event) { return flags[event / 8] >> event % 8 & 1; }

static void set_flag(uint8_t* flags, uint16_t event, bool value) {
  if (has_flag(flags, event) != value) {
    flags[event / 8] ^= (uint8_t)(1u << event % 8);
  }
}

static void post(Sample_member* member, uint8_t kind, uint16_t event) {
  uint8_t frame[LACONIC_FRAME_SIZE];
  pack(frame, key_of(&member->line, member->run), Sample_NUMBER, kind, member->line.sent++, event);
  member->callbacks.send(member->callbacks.context, frame);
}

static void post_join(Sample_member* member, uint16_t ticket) {
  uint8_t frame[LACONIC_FRAME_SIZE];
  pack(frame, member->run, Sample_NUMBER, JOIN, member->line.boot, ticket);
  member->callbacks.send(member->callbacks.context, frame);
}

/* ---- Taking turns ---- */

static uint16_t place_of(const Sample_member* member, uint16_t event) {
  uint16_t at = 0;
  while (at < member->waiting_count && member->waiting[at] != event) {
    ++at;
  }
  return at;
}

static void start_waiting(Sample_member* member, uint16_t event) {
  if (place_of(member, event) == member->waiting_count && member->waiting_count < Sample_KEPT) {
    member->waiting[member->waiting_count++] = event;
  }
}

static void stop_waiting(Sample_member* member, uint16_t event) {
  uint16_t at = place_of(member, event);
  if (at < member->waiting_count) {
    for (--member->waiting_count; at < member->waiting_count && at + 1 < Sample_KEPT; ++at) {
      member->waiting[at] = member->waiting[at + 1];
    }
  }
}

/* Whether `other` is possible now, but not after the event. */
static bool rules_out(const Sample_member* member, uint16_t event, uint16_t other) {
  if (!Sample_enabled(&member->machine, other)) {
    return false;
  }
  Sample_machine after;
  for (position view = 0; view < Sample_VIEWS; ++view) {
    after.views[view] = member->machine.views[view];
  }
  return Sample_receive(&after, event) && !Sample_enabled(&after, other);
}

/* An event that has waited longer, and that this one would rule out; or LACONIC_NO_EVENT. */
static uint16_t before(const Sample_member* member, uint16_t event, bool is_own) {
  for (uint16_t at = 0; at < member->waiting_count && member->waiting[at] != event; ++at) {
    if (is_mine_alone(member->waiting[at]) == is_own && rules_out(member, event, member->waiting[at])) {
      return member->waiting[at];
    }
  }
  return LACONIC_NO_EVENT;
}

static bool must_give_way(const Sample_member* member, uint16_t event) {
  return before(member, event, false) != LACONIC_NO_EVENT;
}

/* An own event's turn lasts until the relay has answered. */
static void announce(Sample_member* member, uint16_t event) {
  if (!has_flag(member->announced, event)) {
    set_flag(member->announced, event, true);
    post(member, READY, event);
  }
}

/* A first vote waits for the turn of an own event that is older. */
static void vote_if_due(Sample_member* member) {
  const uint16_t event = member->vote_due;
  if (event == LACONIC_NO_EVENT) {
    return;
  }
  const uint16_t own = member->has_voted ? LACONIC_NO_EVENT : before(member, event, true);
  if (own != LACONIC_NO_EVENT && !must_give_way(member, own)) {
    announce(member, own);
    return;
  }
  member->vote_due = LACONIC_NO_EVENT;
  member->has_voted = true;
  member->holding = Sample_enabled(&member->machine, event);
  if (!member->holding) {
    set_flag(member->announced, event, false);
    start_waiting(member, event);
  }
  post(member, member->holding ? YES : NO, event);
}

static void say_what_is_ready(Sample_member* member) {
  for (uint16_t at = 0; !member->has_voted && at < member->waiting_count; ++at) {
    const uint16_t event = member->waiting[at];
    if (!is_mine_alone(event) && Sample_enabled(&member->machine, event)) {
      const uint16_t own = before(member, event, true);
      if (own == LACONIC_NO_EVENT || !must_give_way(member, own)) {
        announce(member, own == LACONIC_NO_EVENT ? event : own);
      }
    }
  }
  vote_if_due(member);
}

/* ---- Own events ---- */

static bool perform(Sample_member* member, uint16_t event) {
  return Sample_enabled(&member->machine, event) && member->callbacks.act(member->callbacks.context, event) &&
         Sample_fire(&member->machine, event);
}

static bool perform_alone(Sample_member* member, uint16_t event, uint8_t kind) {
  stop_waiting(member, event);
  set_flag(member->announced, event, false);
  const bool has_happened = perform(member, event);
  if (has_happened) {
    Sample_withdraw(member);
    if (role_of(event) == ANNOUNCED) {
      post(member, kind, event);
    }
  }
  say_what_is_ready(member);
  return has_happened;
}

void Sample_withdraw(Sample_member* member) {
  if (member->asked != LACONIC_NO_EVENT) {
    post(member, CANCEL, member->asked);
    member->asked = LACONIC_NO_EVENT;
    ++member->withdrawn;
  }
}

laconic_result Sample_request(Sample_member* member, uint16_t event) {
  if (member->stuck_on != LACONIC_NO_EVENT) {
    return LACONIC_STOPPED;
  }
  if (role_of(event) < PRIVATE) {
    return LACONIC_IGNORED;
  }
  const bool is_possible =
      member->started && Sample_enabled(&member->machine, event) && !has_flag(member->refused_by_others, event) &&
      (is_sensed(event) ||
       (member->asked == LACONIC_NO_EVENT && !member->is_checking && !must_give_way(member, event)));
  if (!is_mine_alone(event)) {
    if (is_possible) {
      member->asked = event;
      post(member, ASK, event);
    }
    return is_possible ? LACONIC_ASKED : LACONIC_LATER;
  }
  if (!is_possible || member->holding) {
    start_waiting(member, event);
    return LACONIC_LATER;
  }
  return perform_alone(member, event, DID) ? LACONIC_OK : LACONIC_LATER;
}

laconic_result Sample_report(Sample_member* member, uint16_t event) {
  if (!is_sensed(event) || !member->started || member->stuck_on != LACONIC_NO_EVENT) {
    return Sample_request(member, event);
  }
  if (member->doubted == event && !member->is_checking) {
    member->doubted = LACONIC_NO_EVENT;
    return LACONIC_IGNORED;
  }
  if (!Sample_enabled(&member->machine, event)) {
    if (member->doubted == LACONIC_NO_EVENT && !member->is_checking) {
      member->doubted = event;
      member->is_checking = true;
      post(member, CHECK, event);
    }
    return LACONIC_LATER;
  }
  if (member->holding) {
    if (!member->has_urged) {
      member->has_urged = true;
      post(member, URGE, event);
    }
    return LACONIC_LATER;
  }
  member->doubted = member->doubted == event ? LACONIC_NO_EVENT : member->doubted;
  return perform_alone(member, event, REPORT) ? LACONIC_OK : LACONIC_IGNORED;
}

/* ---- Frames from the relay ---- */

void Sample_boot(Sample_member* member, uint16_t run, uint16_t boot, Sample_callbacks callbacks) {
  Sample_reset(&member->machine);
  member->callbacks = callbacks;
  member->line.boot = boot;
  member->line.sent = member->line.taken = member->line.ticket = member->withdrawn = member->waiting_count = 0;
  member->run = run;
  member->asked = member->stuck_on = member->doubted = member->vote_due = LACONIC_NO_EVENT;
  member->bound = member->started = member->holding = false;
  member->has_voted = member->has_urged = member->is_checking = false;
  for (uint16_t at = 0; at < Sample_FLAG_BYTES; ++at) {
    member->refused_by_others[at] = member->announced[at] = 0;
  }
  post_join(member, 0);
}

void Sample_join(Sample_member* member, uint16_t run, Sample_callbacks callbacks) {
  Sample_boot(member, run, (uint16_t)(member->line.boot + 1), callbacks);
}

static laconic_result set_line_up(Sample_member* member, const uint8_t* frame) {
  const uint16_t ticket = word_at(frame + 4);
  if (member->bound || !is_sound(frame, member->run) ||
      (frame[0] != HELLO && word_at(frame + 2) != member->line.boot)) {
    return LACONIC_IGNORED;
  }
  if (frame[0] == HELLO) {
    post_join(member, ticket);
  } else if (frame[0] == TOO_LATE) {
    /* An earlier boot had the same number, and its frames may still be about. */
    member->line.boot = (uint16_t)(member->line.boot + 0x6A09u + 2u * ticket);
    post_join(member, 0);
  } else {
    member->bound = true;
    member->line.ticket = ticket;
    post(member, BOUND, 0);
  }
  return LACONIC_OK;
}

static void take_answer(Sample_member* member, uint8_t kind, uint16_t event) {
  if (member->withdrawn > 0) {
    --member->withdrawn;
    return;
  }
  member->asked = LACONIC_NO_EVENT;
  if (kind == GO) {
    post(member, perform(member, event) ? DONE : CANCEL, event);
  } else {
    set_flag(member->refused_by_others, event, true);
  }
}

laconic_result Sample_deliver(Sample_member* member, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  const uint8_t kind = frame[0];
  const uint16_t event = word_at(frame + 4);
  if (member->stuck_on != LACONIC_NO_EVENT) {
    return LACONIC_STOPPED;
  }
  if (kind < HELLO || frame[1] != Sample_NUMBER) {
    return LACONIC_IGNORED;
  }
  if (kind < START) {
    return set_line_up(member, frame);
  }
  const laconic_result result = member->bound ? inspect(frame, &member->line, member->run) : LACONIC_IGNORED;
  if (result != LACONIC_OK) {
    return result;
  }
  ++member->line.taken;
  switch (kind) {
  case START:
    member->started = true;
    break;
  case HEAR:
  case COMMIT:
    if (!Sample_receive(&member->machine, event)) {
      member->stuck_on = event;
      return LACONIC_STOPPED;
    }
    if (member->callbacks.told) {
      member->callbacks.told(member->callbacks.context, event);
    }
    break;
  case VOTE:
    member->vote_due = event;
    break;
  case RELEASE:
    if (member->vote_due != LACONIC_NO_EVENT) {
      member->vote_due = LACONIC_NO_EVENT;
      post(member, NO, event); /* The relay still counts on a vote. */
    }
    break;
  case GO:
  case REFUSED:
    take_answer(member, kind, event);
    break;
  case RETRY:
  case TURN:
    set_flag(member->refused_by_others, event, false);
    if (kind == TURN && member->asked == LACONIC_NO_EVENT) {
      post(member, PASS, event);
    }
    break;
  case RESUME:
    if (has_flag(member->announced, event) && !(member->holding && is_mine_alone(event))) {
      stop_waiting(member, event);
    }
    set_flag(member->announced, event, false);
    break;
  case PING:
    post(member, PONG, event);
    break;
  case CHECKED:
    member->is_checking = false;
    member->doubted = Sample_enabled(&member->machine, member->doubted) ? LACONIC_NO_EVENT : member->doubted;
    break;
  default:
    break;
  }
  if (kind == COMMIT && place_of(member, event) < member->waiting_count) {
    stop_waiting(member, event);
    start_waiting(member, event);
  }
  if (kind == COMMIT || kind == RELEASE) {
    member->holding = member->has_voted = member->has_urged = false;
  }
  say_what_is_ready(member);
  return LACONIC_OK;
}
