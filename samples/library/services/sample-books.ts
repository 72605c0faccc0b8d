import { Genre } from './book';

const { ADVENTURE, FANTASY, MYSTERY, NONFICTION, NOVEL, POETRY } = Genre;

// prettier-ignore
export const SAMPLE_BOOKS: [title: string, author: string, year: number, genre: Genre, summary: string][] = [
  ['A Study in Scarlet', 'Arthur Conan Doyle', 1887, MYSTERY, 'A doctor looks for lodgings and finds a detective.'],
  ['Alice’s Adventures in Wonderland', 'Lewis Carroll', 1865, FANTASY, 'A girl follows a rabbit who is late.'],
  ['Anna Karenina', 'Leo Tolstoy', 1878, NOVEL, 'One love ends at a railway station; another grows on a farm.'],
  ['Around the World in Eighty Days', 'Jules Verne', 1872, ADVENTURE, 'A punctual man bets on the timetables.'],
  ['Buch der Lieder', 'Heinrich Heine', 1827, POETRY, 'Songs of unhappy love, most with a sting in the last line.'],
  ['Crime and Punishment', 'Fyodor Dostoevsky', 1866, NOVEL, 'A student puts a theory to the test with an axe.'],
  ['Die Verwandlung', 'Franz Kafka', 1915, FANTASY, 'A salesman wakes up as vermin and worries about his train.'],
  ['Don Quixote', 'Miguel de Cervantes', 1605, ADVENTURE, 'A gentleman reads too many books and acts on them.'],
  ['Dracula', 'Bram Stoker', 1897, FANTASY, 'Letters and diaries track a count from Transylvania to London.'],
  ['Emma', 'Jane Austen', 1815, NOVEL, 'A matchmaker reads every heart wrongly, her own included.'],
  ['Faust', 'Johann Wolfgang von Goethe', 1808, POETRY, 'A scholar wagers that no moment will ever content him.'],
  ['Frankenstein', 'Mary Shelley', 1818, FANTASY, 'A student makes a living being and runs away from it.'],
  ['Great Expectations', 'Charles Dickens', 1861, NOVEL, 'An orphan comes into money and guesses wrongly whose.'],
  ['Jane Eyre', 'Charlotte Brontë', 1847, NOVEL, 'A governess hears laughter from the third storey.'],
  ['Leaves of Grass', 'Walt Whitman', 1855, POETRY, 'Twelve poems that their author spent his life enlarging.'],
  ['Les Misérables', 'Victor Hugo', 1862, NOVEL, 'A freed convict is given two candlesticks and a second life.'],
  ['Middlemarch', 'George Eliot', 1871, NOVEL, 'High hopes and poor marriages in a Midlands town.'],
  ['Moby-Dick', 'Herman Melville', 1851, ADVENTURE, 'A captain takes a whale personally.'],
  ['On the Origin of Species', 'Charles Darwin', 1859, NONFICTION, 'One long argument, which begins with pigeons.'],
  ['Pride and Prejudice', 'Jane Austen', 1813, NOVEL, 'Two clever people revise their first impressions.'],
  ['The Hound of the Baskervilles', 'Arthur Conan Doyle', 1902, MYSTERY, 'Something has left prints on Dartmoor.'],
  ['The Moonstone', 'Wilkie Collins', 1868, MYSTERY, 'A diamond vanishes on the night of a birthday party.'],
  ['The Picture of Dorian Gray', 'Oscar Wilde', 1890, FANTASY, 'A portrait ages in its sitter’s place.'],
  ['The Time Machine', 'H. G. Wells', 1895, FANTASY, 'An inventor visits the year 802,701 and is late for dinner.'],
  ['Treasure Island', 'Robert Louis Stevenson', 1883, ADVENTURE, 'A boy, a map and a cook with one leg.'],
  ['Walden', 'Henry David Thoreau', 1854, NONFICTION, 'Two years beside a pond, with the accounts attached.'],
  ['Wuthering Heights', 'Emily Brontë', 1847, NOVEL, 'A foundling takes his revenge on two houses.'],
  ['呐喊', '鲁迅', 1923, NOVEL, 'Stories of a changing China, starting with a madman’s diary.'],
  ['红楼梦', '曹雪芹', 1791, NOVEL, 'A great family declines around its garden.'],
  ['西游记', '吴承恩', 1592, ADVENTURE, 'A monk goes west for scriptures, guarded by a monkey.'],
];
