"""What the sections of several analyses share: exhibits, phrases and facts."""
