"""Every help text here is made up, in the style of a real program's."""

import argparse

import pytest

from refsat.harness.options import listed_options, options_in


def settings_in(text):
    return {option.name: option.settings for option in options_in(text)}


def only(text):
    (option,) = options_in(text)
    return option


@pytest.mark.parametrize(
    ("line", "settings", "off"),
    [
        ("  --tidy=bool    tidy up [true]", ["--tidy=0"], "--tidy=0"),
        ("  --tidy=<bool> tidy up [false]", ["--tidy=1"], "--tidy=0"),
        ("  --tidy=<bool>   tidy up (default 'true')", ["--tidy=0"], "--tidy=0"),
        ("  --jump=0..2    how to jump (2=far) [1]", ["--jump=0", "--jump=2"], "--jump=0"),
        ("  -tidy, -no-tidy    (default: on)\n\n        Tidy up", ["-no-tidy"], "-no-tidy"),
        ("  -tidy, -no-tidy    (default: off)", ["-tidy"], "-no-tidy"),
        ("  -cut  = <int32>  [   1 ..    3] (default: 2)", ["-cut=1", "-cut=3"], None),
        ("  -t [ --tidy ] arg (=1)   Tidy up", ["--tidy 0"], "--tidy 0"),
        ("  --tidy arg (=1)   Perform rounds of tidying", ["--tidy 0"], "--tidy 0"),
        ("  --way arg (=up)   {up, down} Which way", ["--way down"], None),
        ("  --way arg (=up)   Allowed values:\n      up, down", ["--way down"], None),
        (
            "  --way <WAY>  Which [default: up] [possible values: up, off]",
            ["--way off"],
            "--way off",
        ),
        ("  --way=up|down  which way", ["--way=up", "--way=down"], None),
        ("  -w [0-2]   first phase (default 2=any)", ["-w 0", "-w 1"], "-w 0"),
        ("  -t  |  --tidy     tidy up", ["--tidy"], None),
        ("\t--[no-]tidy\ttidy up", ["--no-tidy", "--tidy"], "--no-tidy"),
        ("c   --no-tidy   leave the mess", ["--no-tidy"], "--no-tidy"),
        ("  \x1b[1m--bare\x1b[0m  disable tidying", ["--bare"], "--bare"),
    ],
)
def test_switches_and_choices(line, settings, off):
    option = only(line)
    assert (list(option.settings), option.off) == (settings, off)


@pytest.mark.parametrize(
    ("line", "least", "default"),
    [
        ("  --gap=1..2e9   tidying interval [2e3]", "--gap=1", "2000"),
        ("  --gap=10...    tidying interval [2^10]", "--gap=10", "1024"),
        ("  -gap  = <int32>  [  -1 .. imax] (default: 20)", "-gap=-1", "20"),
        ("  -fade  = <double> (   0 ..    1) (default: 0.5)", "-fade=0.05", "0.5"),
        ("  --gap arg (=300)\n          Tidy every N conflicts", "--gap 1", "300"),
        ("  -g, --gap <GAP>\n          When to tidy\n\n          [default: 50]", "--gap 1", "50"),
        ("  -g, --gap=N    when to tidy", "--gap=1", None),
        ("  -G<rounds>    tidy first (default '0' rounds)", "-G1", "0"),
        ("  -gap int\n    \twhen to tidy (default 50)", "-gap 1", "50"),
    ],
)
def test_numbers(line, least, default):
    option = only(line)
    assert (option.kind, option.settings[0], option.default) == ("number", least, default)
    assert all(option.low <= float(value) <= option.high for value in option.values)


@pytest.mark.parametrize(
    "line",
    [
        "  -o <output>   where the result goes",
        "  -o file   where the result goes",
        "  --save=FILE   save the number of conflicts",
        "  --save SAVE   write the number of conflicts here",
        "  --save <PATH>   where it goes [default: 1]",
        "  -save  = <string>",
        "  --plan arg   What to do first",
        "Use '--gap=3' to tidy more often.",
    ],
)
def test_what_may_be_a_path_is_passed_over(line):
    assert options_in(line) == []


def test_the_help_of_argparse():
    parser = argparse.ArgumentParser(formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("formula")
    parser.add_argument("--tidy", action=argparse.BooleanOptionalAction, default=True, help="tidy")
    parser.add_argument("--keen", action="store_true", help="try harder")
    parser.add_argument("-r", "--restarts", choices=["luby", "none"], default="luby", help="how")
    parser.add_argument("--tidying-interval", type=int, default=20, help="see " + "--tidy " * 20)
    parser.add_argument("--out", default="a.txt", help="where it goes")
    found = settings_in(parser.format_help())
    assert found.pop("--tidying-interval")[0] == "--tidying-interval 1"
    assert found == {
        "--help": ("--help",),
        "--tidy": ("--no-tidy",),
        "--keen": ("--keen",),
        "--restarts": ("--restarts none",),
    }


def test_the_long_help_of_clap():
    text = """Options:
      --way <WAY>
          Which way to go

          Possible values:
          - up:   Towards the root
          - down: Away from it

          [default: up]

  -k, --keen
          Try harder
"""
    assert settings_in(text) == {"--way": ("--way down",), "--keen": ("--keen",)}


def test_a_short_help_leads_to_the_fuller_one():
    texts = {"--help": "  --hhelp   more help", "--hhelp": "  --tidy arg (=1)  Tidy up"}
    assert [option.name for option in listed_options(texts.get)] == ["--tidy", "--hhelp"]
    texts = {"--help": "unknown flag", "-h": "  -k   try harder"}
    assert [option.name for option in listed_options(texts.get)] == ["-k"]
