/** The wording of what follows from earlier runs: resuming, and fencing off bad pages. */
export const history = {
  resuming: 'The run goes on from there in {seconds} s',
  resume: 'Resume now',
  menu: 'Main menu',
  fenced: 'Bad pages fenced off: {count}',
  refused: 'These bad pages are in use, and could not be fenced off: {pages}',
  moreAreBad: 'More pages are bad than can be fenced off. Replace the module.',
  booting: 'The next boot option starts in {seconds} s',
  boot: 'Boot now',
};
