/** A length of time with its unit written out, as `java.time.Duration` is. */
export class Duration {
  static readonly ZERO: Duration = new Duration(0);

  private constructor(private readonly millis: number) {}

  static ofMillis(millis: number): Duration {
    return new Duration(millis);
  }

  static ofSeconds(seconds: number): Duration {
    return new Duration(seconds * 1000);
  }

  static ofMinutes(minutes: number): Duration {
    return Duration.ofSeconds(minutes * 60);
  }

  static ofHours(hours: number): Duration {
    return Duration.ofMinutes(hours * 60);
  }

  static ofDays(days: number): Duration {
    return Duration.ofHours(days * 24);
  }

  toMillis(): number {
    return this.millis;
  }

  /** Whole seconds, rounded down. */
  toSeconds(): number {
    return Math.floor(this.millis / 1000);
  }
}
