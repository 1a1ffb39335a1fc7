using System.Text;
using CsCheck;
using EdgeEeg.Workbench.Ward;

namespace EdgeEeg.Tests.Ward;

public sealed class BedsTests
{
    private readonly HandClock _clock = new();
    private readonly Beds _beds;

    public BedsTests()
    {
        _beds = new Beds(_clock);
        _beds.BrokerIsThere();
    }

    private BedView Only => Assert.Single(_beds.View().Beds);

    [Fact]
    public void The_least_that_a_bed_may_publish_shows()
    {
        Send(LightBed.Minimal);

        Assert.Equal((Condition.Recording, "N2", "", null), (Only.Condition, Only.Stage, Only.Stages, Only.Battery));
    }

    [Theory]
    [InlineData(46, 46)]
    [InlineData(1, 3600)] // The computer slept.
    [InlineData(46, -3600)] // Its clock was set back.
    public void A_bed_that_stops_reporting_is_silent_within_a_minute(int steadySeconds, int wallSeconds)
    {
        Send(LightBed.Minimal);
        _clock.Pass(41);
        Assert.Equal(Condition.Recording, Only.Condition);

        Send(LightBed.Minimal);
        _clock.Pass(steadySeconds, wallSeconds);
        Send("true", "online");
        Send("{");
        Send(LightBed.Minimal, isRetained: true);
        Assert.Equal((Condition.Silent, Math.Max(steadySeconds, wallSeconds)), (Only.Condition, Only.SilentSeconds));

        Send(LightBed.Minimal);
        Assert.Equal(Condition.Recording, Only.Condition);
    }

    [Fact]
    public void A_last_will_shows_at_once_and_only_a_status_undoes_it()
    {
        Send(LightBed.Minimal);
        Send("false", "online");
        Assert.StartsWith("Offline", Only.Silence);

        Send("true", "online");
        Assert.Equal(Condition.Silent, Only.Condition);

        Send(LightBed.Minimal);
        Send("false", "online", isRetained: true);
        Assert.Equal(Condition.Recording, Only.Condition);
    }

    [Fact]
    public void What_a_broker_retained_or_what_came_before_it_was_lost_is_no_sign_of_life()
    {
        Send("true", "online", isRetained: true);
        Send(LightBed.Status("a", "W12"), isRetained: true);
        Assert.Equal((Condition.Silent, "W12"), (Only.Condition, Only.Stages));

        Send(LightBed.Minimal);
        _beds.BrokerIsLost("Gone.");
        Assert.Equal((Condition.Silent, "Gone."), (Only.Condition, _beds.View().BrokerTrouble));

        _beds.BrokerIsThere();
        Send(LightBed.Minimal, isRetained: true);
        Assert.Equal(Condition.Silent, Only.Condition);
    }

    [Theory]
    [InlineData(true, """ "signal":{"state":"recovering"} """, "No signal")]
    [InlineData(true, """ "signal":{"state":"stopped"} """, "No signal")]
    [InlineData(true, """ "signal":{"lead_off":["C3","O1"]} """, "C3, O1")]
    [InlineData(true, """ "battery":{"percent":15} """, "battery is low")]
    [InlineData(true, """ "battery":{"percent":5},"warnings":[{"code":"battery","text":"Change it."}] """, "Change it")]
    [InlineData(true, """ "card":{"state":"missing"} """, "card does not work")]
    [InlineData(true, """ "card":{"state":"ok","hours_left":0.5} """, "less than an hour")]
    [InlineData(true, """ "warnings":[{"code":"of-a-later-release","text":"Odd."}] """, "Odd.")]
    [InlineData(true, """ "hypnogram":{"from":0,"stages":"22??????????"} """, "No stage")]
    [InlineData(false, """ "ended":"battery" """, "empty battery")]
    [InlineData(true, """ "warnings":[{"code":"clock","text":"No date."}],"battery":null """, null)]
    [InlineData(false, """ "ended":"stopped","warnings":[{"code":"lead-off","text":"Off."}] """, null)]
    public void What_needs_someone_is_said_once(bool recording, string more, string trouble)
    {
        Send($$"""{"recording":{{(recording ? "true" : "false")}},"stage":null,{{more}}}""");

        Assert.Equal(
            trouble != null ? Condition.Trouble : recording ? Condition.Recording : Condition.Idle, Only.Condition);
        Assert.Contains(trouble ?? "none", Only.Troubles.SingleOrDefault("none"));
    }

    [Fact]
    public void A_recording_that_gets_no_longer_is_a_trouble()
    {
        for (int report = 0; report < 6; report++)
        {
            _clock.Pass(20);
            Send(LightBed.Status("a", "W2"));
            Assert.Equal(report < 5 ? Condition.Recording : Condition.Trouble, Only.Condition);
        }

        Send(LightBed.Status("a", "W22"));
        Assert.Equal(Condition.Recording, Only.Condition);
    }

    [Fact]
    public void A_new_recording_starts_a_new_hypnogram_and_two_by_turns_are_a_trouble()
    {
        Send(LightBed.Status("a", "W1223"));
        Send(LightBed.Status("a", "RR", from: 2).Replace("\"id\":7", "\"id\":8"));
        Assert.Equal((Condition.Recording, "--RR"), (Only.Condition, Only.Stages));
        Assert.EndsWith("reached the ward: 2.", Assert.Single(Only.Notes));

        Send(LightBed.Status("a", "W12233"));
        Assert.StartsWith("Two devices", Assert.Single(Only.Troubles));
    }

    [Fact]
    public void Those_that_need_someone_come_first_and_then_by_their_numbers()
    {
        const string Idle = """{"recording":false,"stage":null}""";
        Send(LightBed.Minimal, name: "bed-10");
        Send(LightBed.Minimal, name: "Bed-2");
        Send(Idle, name: "idle");
        Send(Idle, name: "off", isRetained: true);
        Send("false", "online", name: "off");
        Send("""{"recording":true,"stage":"W","battery":{"percent":1}}""", name: "low");
        Send("false", "online", name: "silent");

        Assert.Equal(["silent", "low", "off", "idle", "Bed-2", "bed-10"], _beds.View().Beds.Select(bed => bed.Name));

        _beds.BrokerIsLost("Gone.");
        Assert.All(_beds.View().Beds, bed => Assert.Equal(Condition.Silent, bed.Condition));
    }

    [Fact]
    public void A_hypnogram_is_the_last_word_on_each_of_its_latest_epochs() =>
        Gen.Select(Gen.Int[0, 7000], Gen.String[Gen.Char["W123R?"], 0, 4000]).Array[1, 6].Sample(
            messages =>
            {
                var hypnogram = new BedHypnogram();
                string whole = "";
                int first = 0;
                foreach ((int from, string letters) in messages)
                {
                    hypnogram.Take(from, letters);
                    whole = whole.PadRight(from, '-')[..from] + letters;
                    first = Math.Max(Math.Min(first, from), whole.Length - BedHypnogram.KeptEpochs);
                    Assert.Equal((first, whole[first..]), (hypnogram.First, hypnogram.ToString()));
                }
            },
            seed: "0000000000ab",
            iter: 200);

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("{}")]
    [InlineData("""{"recording":true}""")]
    [InlineData("""{"recording":"yes","stage":"W"}""")]
    [InlineData("""{"recording":true,"stage":"<b>"}""")]
    [InlineData("""{"recording":true,"stage":"W"} x""")]
    [InlineData("""{"recording":true,"stage":"W","subject":"\ud800"}""")]
    [InlineData("""{"recording":true,"stage":"W","elapsed_s":1e999}""")]
    [InlineData("""{"recording":true,"stage":"W","epochs":2000000000}""")]
    [InlineData("""{"recording":true,"stage":"W","battery":{"percent":101}}""")]
    [InlineData("""{"recording":true,"stage":"W","warnings":[null]}""")]
    [InlineData("""{"recording":true,"stage":"W","signal":{"lead_off":[null]}}""")]
    [InlineData("""{"recording":true,"stage":"W","hypnogram":{"stages":"W"}}""")]
    [InlineData("""{"recording":true,"stage":"W","hypnogram":{"from":0}}""")]
    [InlineData("""{"recording":true,"stage":"W","hypnogram":{"from":-1,"stages":"W"}}""")]
    [InlineData("""{"recording":true,"stage":"W","hypnogram":{"from":2147483647,"stages":"W"}}""")]
    [InlineData("""{"recording":true,"stage":"W","hypnogram":{"from":0,"stages":"W<"}}""")]
    public void A_malformed_status_is_counted_and_changes_nothing(string payload)
    {
        Send(LightBed.Status("a", "123"));
        Send(payload);

        Assert.Equal(new IgnoredCount("malformed", 1, "edgeeeg/a/status"), Assert.Single(_beds.Counts().Ignored));
        Assert.Equal(("N3", "123"), (Only.Stage, Only.Stages));
    }

    [Fact]
    public void No_damage_to_a_status_stops_the_ward()
    {
        const int Messages = 3000;
        var random = new Random(1);
        for (int message = 0; message < Messages; message++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(LightBed.Status("a", "W123R?"));
            bytes[random.Next(bytes.Length)] = (byte)(message % 2 == 0 ? random.Next(256) : "9-e.\""[message % 5]);
            _beds.Take("edgeeeg/a/status", bytes, isRetained: false);
            Assert.NotEmpty(System.Text.Json.JsonSerializer.Serialize(_beds.View()));
        }

        Assert.Equal(Messages, _beds.Counts().Taken + _beds.Counts().Ignored.Single().Count);
    }

    [Fact]
    public void Beds_and_names_beyond_the_limits_are_counted_and_a_retired_bed_makes_room()
    {
        for (int bed = 0; bed < Beds.MostBeds + 5; bed++)
        {
            Send(LightBed.Minimal, name: $"{bed}", isRetained: true);
        }

        Send(LightBed.Minimal, name: new string('x', 1000));
        Send(LightBed.Minimal + new string(' ', BedStatus.MostBytes), name: "0");
        Send("maybe", "online", name: "0");
        Assert.True(_beds.View().IsFull);
        Assert.Equal(
            [("from too many beds", 5), ("malformed", 1), ("oversized", 1), ("with an unknown topic", 1)],
            _beds.Counts().Ignored.Select(kind => (kind.Reason, (int)kind.Count)));

        Send("", name: "0");
        Send(LightBed.Minimal, name: "new");
        Assert.Equal(("1", "new"), (_beds.View().Beds[0].Name, _beds.View().Beds[^1].Name));
    }

    private void Send(string payload, string kind = "status", bool isRetained = false, string name = "a") =>
        _beds.Take($"edgeeeg/{name}/{kind}", Encoding.UTF8.GetBytes(payload), isRetained);
}
