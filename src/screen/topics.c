#include "screen/topics.h"

#include "chip/config.h"
#include "clock/alarms.h"
#include "health/survey.h"
#include "os/hostclock.h"
#include "time/zone.h"

const struct topic topics[TOPIC_COUNT] = {
    [TOPIC_DATE] = {"Date", "Year, month and day. PgUp and PgDn move it by a day.", TOPIC_IS_CLOCK,
                    .command = "time set"},
    [TOPIC_TIME] = {"Time", "Hours, minutes and seconds. PgUp and PgDn move it by a minute.",
                    TOPIC_IS_CLOCK, .command = "time set"},
    [TOPIC_CHIP] = {"Chip", "With --chip dallas, a DS1685 or later gets a page of its own.",
                    .command = "probe"},
    [TOPIC_BATTERY] = {"Battery", "As the chip reports it. Many always say good.",
                       .command = "status"},
    [TOPIC_BIOS] = {"BIOS", "The ROM that was read. --rom FILE gives another.",
                    .command = "cmos show"},
    [TOPIC_LAYOUT] = {"Layout", "Where the names of the settings come from.",
                      .command = "cmos show"},
    [TOPIC_CHECKSUMS] = {"Valid checksums", "Saving keeps these valid, and repairs no other.",
                         .command = "cmos checksum"},
    [TOPIC_SERIAL] = {"Serial number", "A model byte, six unique bytes and a CRC.",
                      .command = "serial"},
    [TOPIC_MAIN_BATTERY] = {"Main battery", "It keeps the time and the RAM.", .command = "status"},
    [TOPIC_AUX_BATTERY] = {"Auxiliary battery", "Wake-up and kickstart need it.",
                           .command = "power status"},
    [TOPIC_PWR] = {"PWR pin", "While it is driven, it holds the power on.",
                   .command = "power status"},
    [TOPIC_CAUSE] = {"Switched on by", "A wake-up, a kickstart, or something else.",
                     .command = "power status"},
    [TOPIC_KICKSTART] = {"Kickstart", "Lets the KS pin, often the power button, switch the PC on.",
                         TOPIC_IS_SWITCH, .command = "power kickstart"},
    [TOPIC_WAKE] = {"Wake-up", "When to switch the PC on, such as 'tomorrow 07:00'; or off.",
                    TOPIC_IS_ALARM, .command = "power wake"},
    [TOPIC_USE_AUX] = {"Use auxiliary battery", "Arming a wake-up or kickstart turns this on.",
                       TOPIC_IS_SWITCH, "config set", "aux-battery"},
    [TOPIC_KEEP_POWER] = {"On after a power cut", "Keeps PWR driven through a power failure.",
                          TOPIC_IS_SWITCH, "config set", "prs"},
    [TOPIC_RAM_CLEAR] = {"RAM clear pin", "Lets the RCLR pin erase the RAM.", TOPIC_IS_SWITCH,
                         "config set", "ram-clear"},
};

/* As `time get` has it: in the local zone, except that an image's time is shown as it is stored. */
static bool shows_local_time(const struct clock *clock)
{
    return !clock->zoneless || clock->local;
}

static int64_t as_shown(const struct clock *clock, int64_t unix_s)
{
    return unix_s + (shows_local_time(clock) ? zone_offset(unix_s) : 0);
}

struct label topic_time_to_set(const struct clock *clock, int64_t shown_s)
{
    const struct civil time = civil_from_seconds(shown_s);
    return label_of("%s%s", civil_label(&time).text, shows_local_time(clock) ? "" : "Z");
}

struct label topic_clock_text(enum topic_id id, int64_t shown_s)
{
    const struct civil time = civil_from_seconds(shown_s);
    return id == TOPIC_DATE ? label_of("%04d-%02d-%02d", time.year, time.month, time.day)
                            : label_of("%02d:%02d:%02d", time.hour, time.minute, time.second);
}

int64_t snapshot_advance(const struct snapshot *snapshot, struct moment moment)
{
    return moment.shown_s +
           (snapshot->runs ? (hostclock_steady_ns() - moment.steady_ns) / NS_PER_S : 0);
}

static void note(struct snapshot *snapshot, enum topic_id id, const char *text)
{
    snprintf(snapshot->texts[id], sizeof snapshot->texts[id], "%.63s", text);
}

void snapshot_note_time(struct snapshot *snapshot, int64_t shown_s)
{
    note(snapshot, TOPIC_DATE, topic_clock_text(TOPIC_DATE, shown_s).text);
    note(snapshot, TOPIC_TIME, topic_clock_text(TOPIC_TIME, shown_s).text);
}

static enum status take_time(struct clock *clock, struct snapshot *snapshot)
{
    struct clock_time time;
    const enum status status = clock_read(clock, &time);
    if (status == STATUS_UNREACHABLE && clock_ticks(clock)) /* an image needs no clock */
        return status;
    snapshot->has_time = status == STATUS_OK;
    snapshot->runs = clock_ticks(clock) && !clock->rtc->bus->traits.virtual_time;
    snapshot->moment = (struct moment){
        as_shown(clock, snapshot->has_time ? time.unix_s : hostclock_wall_ns() / NS_PER_S),
        hostclock_steady_ns()};
    note(snapshot, TOPIC_DATE, "not set");
    note(snapshot, TOPIC_TIME, "not set");
    if (snapshot->has_time)
        snapshot_note_time(snapshot, snapshot->moment.shown_s);
    return STATUS_OK;
}

static enum status take_dallas(struct clock *clock, const struct survey *survey,
                               struct snapshot *snapshot)
{
    const struct power_state *power = &survey->power;
    struct alarm_view alarm;
    TRY(alarms_view(clock, &alarm));
    note(snapshot, TOPIC_SERIAL,
         TEXT("%s%s", label_hex(survey->serial.bytes, SERIAL_SIZE, ":").text,
              survey->serial.crc_ok ? "" : " (bad CRC)"));
    note(snapshot, TOPIC_MAIN_BATTERY, snapshot->texts[TOPIC_BATTERY]);
    note(snapshot, TOPIC_AUX_BATTERY, power->xa & XA_VRT2 ? "good" : "flat or missing");
    note(snapshot, TOPIC_PWR, power->xa & XA_PAB ? "released" : "driven");
    note(snapshot, TOPIC_CAUSE, power_cause(power));
    note(snapshot, TOPIC_KICKSTART, power->xb & XB_KSE ? "on" : "off");
    note(snapshot, TOPIC_WAKE,
         !alarm.state.wake ? "off"
         : alarm.fires     ? clock_time_label(clock, &alarm.next).text
                           : "armed, for no valid time");
    for (enum topic_id id = TOPIC_SERIAL; id < TOPIC_COUNT; id++) {
        const struct config_key *key;
        if (topics[id].key && config_key_parse(SILENT, topics[id].key, &key) == STATUS_OK)
            note(snapshot, id,
                 config_value_of(clock->rtc, key, (struct config_bits){.xb = power->xb}));
    }
    return STATUS_OK;
}

enum status snapshot_take(struct clock *clock, struct snapshot *snapshot)
{
    struct store *store = clock->store;
    struct survey survey;
    TRY(store_read_settings(store, facts_expect_upper_bank(store->facts), &snapshot->ram));
    TRY(survey_take(clock, false, &survey));
    TRY(take_time(clock, snapshot));

    const struct rom *rom = store->board.facts->rom;
    const struct label sums = checksum_valid_names(&store->board.checksums, &snapshot->ram);
    note(snapshot, TOPIC_CHIP, clock->rtc->part->name);
    note(snapshot, TOPIC_BATTERY,
         !survey.has_battery_bit ? "not known"
         : survey.d & D_VRT      ? "good"
                                 : "flat");
    note(snapshot, TOPIC_BIOS,
         rom->vendor || rom->day ? firmware_rom_label(rom).text : "not known");
    note(snapshot, TOPIC_LAYOUT, store->board.layout->title);
    note(snapshot, TOPIC_CHECKSUMS, sums.text[0] ? sums.text : "none");
    snapshot->has_bank1 = survey.has_bank1;
    return survey.has_bank1 ? take_dallas(clock, &survey, snapshot) : STATUS_OK;
}
