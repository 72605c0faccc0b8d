export enum Color {
  RED = 'RED',
  GREEN = 'GREEN',
}
