extern alias StandIns;

using EdgeEeg.Device;
using EdgeEeg.Emulator.Chip;
using Nano = StandIns::System;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>The stand-ins must be no kinder than they claim to be.</summary>
public class StandInTests
{
    [Fact]
    public void A_sleeper_waits_for_the_busy_threads_slice_and_for_its_native_call()
    {
        using var bench = new BoardBench("stock");
        List<long> slept = [];
        bench.Module.SwitchOn(() =>
        {
            new Nano.Threading.Thread(() =>
            {
                while (true)
                {
                    Esp32Module.NativeCall().Block(slept.Count == 0 ? 100 : 300_000);
                }
            }).Start();
            while (true)
            {
                long from = bench.Module.Microseconds;
                Nano.Threading.Thread.Sleep(1);
                slept.Add(bench.Module.Microseconds - from);
            }
        });

        bench.RunUntil(() => slept.Count == 2);

        Assert.InRange(slept[0], 20_000, 20_200);
        Assert.InRange(slept[1], 300_000, 300_200);
    }

    [Fact]
    public void Skipping_the_turns_of_a_spin_loses_as_many_frames()
    {
        static long Lost(bool spinsInFull)
        {
            using var bench = new BoardBench("stock");
            bench.Module.SpinsInFull = spinsInFull;
            bench.Boot().HoldButton();
            for (int second = 0; second < 120; second++)
            {
                bench.Run(1).Ask("GET", "status");
            }

            return bench.Device.Board.Acquirer.LostFrames;
        }

        Assert.InRange((double)Lost(spinsInFull: false) / Lost(spinsInFull: true), 0.97, 1.03);
    }

    [Theory]
    [InlineData(4, 0, 0)]
    [InlineData(6, 240, 310)]
    public void The_ring_bridges_a_native_call_of_five_seconds_and_no_more(int seconds, int fewest, int most)
    {
        using BoardBench bench = new BoardBench("full").Boot();

        bench.Module.Threads.Start(() => Esp32Module.Current.Block(seconds * 1_000_000L));

        Assert.InRange(bench.Run(10).Device.Board.Acquirer.LostFrames, fewest, most);
    }

    [Theory]
    [BothProfiles]
    public void A_write_to_flash_loses_frames(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().Run(2);
        long before = bench.Device.Board.Acquirer.LostFrames;

        bench.Module.Threads.Start(() => Esp32Module.Current.WriteFlash("a test's"));

        Assert.InRange(bench.Run(1).Device.Board.Acquirer.LostFrames - before, 11, 14);
    }

    [Theory]
    [BothProfiles]
    public void After_a_cut_within_a_card_call_the_card_is_left_alone(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton();
        int later = 0;
        bench.Card.BeforeWrite = () =>
        {
            bench.Card.BeforeWrite = () => later++;
            bench.Card.Spend = _ => later++;
            bench.CutPower();
        };

        Assert.Equal(HaltCause.PowerCut, bench.RunUntilHalt());

        Assert.False(bench.Run(60).Module.IsOn);
        Assert.Equal(0, later);
    }

    [Fact]
    public void A_misuse_of_the_chips_fails_the_test_though_the_firmware_catches_everything()
    {
        using BoardBench bench = new BoardBench("stock").Boot();

        bench.Module.Chips.Configure(mode: 0, clockHz: 2_000_000);

        Assert.Equal(ChipFault.WrongSpiMode, Assert.Throws<ChipFaultException>(() => bench.Run(1)).Fault);
    }

    [Fact]
    public void An_image_left_to_itself_asks_a_time_server_every_hour()
    {
        using var bench = new BoardBench("stock");
        bench.Module.Wifi.Stored = bench.Module.Wifi.Network;

        bench.Module.SwitchOn(() => Nano.Threading.Thread.Sleep(Timeout.Infinite));

        Assert.Equal(2, bench.Run(3700).Module.Wifi.TimeRequests);
    }

    [Fact]
    public void A_thread_that_waits_for_a_lock_lets_its_holder_run_and_is_unwound_by_a_power_cut()
    {
        using var bench = new BoardBench("stock");
        List<int> steps = [];
        void Hold(int thread)
        {
            lock (steps)
            {
                steps.Add(thread);
                Pause.For(1000);
                steps.Add(thread);
            }
        }

        bench.Module.SwitchOn(() =>
        {
            new Nano.Threading.Thread(() => Hold(2)).Start();
            new Nano.Threading.Thread(() => Hold(2)).Start();
            Hold(1);
        });

        bench.Run(2.5).CutPower();
        Assert.Equal([1, 1, 2], steps);
    }

    [Fact]
    public void The_core_sleeps_only_where_virtual_time_can_take_over()
    {
        IEnumerable<string> sleepers = new[] { "Signal", "Ads1299", "Core", "Device" }
            .SelectMany(name => Directory.GetFiles(
                Folders.Repository($"firmware/EdgeEeg.{name}"), "*.cs", SearchOption.AllDirectories))
            .Where(file => File.ReadAllText(file).Contains("Thread.Sleep(")).Select(Path.GetFileName);

        Assert.Equal(["Pause.cs"], sleepers);
    }

    [Fact]
    public void The_native_library_has_the_methods_of_the_real_one()
    {
        static IEnumerable<string> Methods(Type type) =>
            type.GetMethods().Select(method => method.ToString()).Order(StringComparer.Ordinal);

        Assert.Equal(Methods(typeof(global::EdgeEeg.Native.Board)), Methods(typeof(StandIns::EdgeEeg.Native.Board)));
    }
}
