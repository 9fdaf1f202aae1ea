"""How tts2 and ttsp2 order the variables. Spence leaves the method open (§3.2 and §7)."""
