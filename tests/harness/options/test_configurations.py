from collections import Counter
from dataclasses import replace

from refsat.core.random import SplitMix64
from refsat.harness.options import configuration, options_in, switches_off, with_setting

OPTIONS = options_in(
    """
  --tidy=bool        tidy the clauses [true]
  --tidyint=1..1e9   tidying interval [2e3]
  --tidylim=2..1e9   largest clause to tidy [100]
  --polish=bool      polish the clauses [false]
  --lucky=bool       guess before the search [true]
"""
    + "".join(f"  --knob{n}=1..1e3  a knob [50]\n" for n in range(20))
)
DRAWN = [configuration(OPTIONS, SplitMix64(key)) for key in range(1000)]


def test_rare_code_is_brought_forward_and_most_options_are_left_alone():
    counts = Counter(setting for settings in DRAWN for setting in settings)
    assert counts["--tidyint=1"] > 450
    assert counts["--lucky=0"] > 700
    assert 300 < counts["--polish=1"] < 600
    assert 20 < counts["--tidy=0"] < 150
    assert counts["--tidylim=2"] and counts["--tidylim=1000000000"]
    assert counts.total() < len(DRAWN) * len(OPTIONS) / 4


def test_a_setting_that_crashed_in_its_trial_is_drawn_seldom():
    options = [replace(OPTIONS[1], crashing=("--tidyint=1",))]
    counts = Counter(configuration(options, SplitMix64(key)) for key in range(1000))
    assert 20 < counts["--tidyint=1",] < 125 < counts["--tidyint=20",]


def test_no_option_is_set_twice_and_the_key_decides():
    assert all(len({s.split("=")[0] for s in settings}) == len(settings) for settings in DRAWN)
    assert configuration(OPTIONS, SplitMix64(7)) == DRAWN[7]
    assert configuration([], SplitMix64(7)) == ()


def test_turning_a_switch_off_takes_the_place_of_turning_it_on():
    assert switches_off(OPTIONS) == ["--tidy=0", "--polish=0", "--lucky=0"]
    settings = with_setting(OPTIONS, ("--polish=1", "--tidyint=1"), "--polish=0")
    assert settings == ("--tidyint=1", "--polish=0")
