// Model-translated.

import { timeFormats } from './format';
import type { QueueWords } from './queue.en';

const { duration, clock, day } = timeFormats('de');

export const queue: QueueWords = {
  clock,
  day,
  duration,
  extended: (ms) => `Niemand wartet, daher wurde Ihre Sitzung um ${duration(ms)} verlängert.`,
  expecting: {
    held: (number) => `Reserviert für Nummer ${number}`,
    heldLead: (time) => `Wenn das Ihre Nummer ist, melden Sie sich bis ${time} an.`,
    booked: 'Dieser Computer ist gebucht',
    bookedLead: (time) => `Wenn es Ihre Buchung ist, melden Sie sich bis ${time} an.`,
    class: 'Für einen Kurs reserviert',
    classLead: (time) => `Bis ${time}. Das Personal startet Ihre Sitzung.`,
    freeUntil: (time) =>
      `Dieser Computer ist bis ${time} frei, danach gebucht. Ihre Sitzung endet spätestens dann.`,
  },
  wall: {
    title: 'Warteschlange für Computer',
    turn: 'Sie sind dran',
    until: (time) => `bis ${time}`,
    waiting: 'Es warten',
    nobody: 'Niemand wartet.',
    free: (count) => `Jetzt freie Computer: ${count}`,
    about: (ms) => `etwa ${duration(ms)}`,
    unknown: 'vielleicht nicht heute',
    newcomer: (wait) => `Wartezeit, wenn Sie sich jetzt anstellen: ${wait}`,
    more: (count) => `und ${count} weitere`,
    none: 'Hier gibt es keine Warteschlange. Nutzen Sie einen freien Computer.',
    lost: 'Diese Anzeige ist gerade nicht aktuell. Bitte fragen Sie das Personal.',
  },
  signUp: {
    title: 'Computer anfragen',
    go: 'Weiter',
    choose: 'Was möchten Sie tun?',
    number: 'Ihre Nummer',
    wait: (wait) => `Ihre Wartezeit: ${wait}. Achten Sie auf Ihre Nummer auf der Anzeige.`,
    goTo: (name) => `Sie sind dran. Gehen Sie zu ${name}.`,
    join: 'Nummer ziehen',
    leave: 'Nummer zurückgeben',
    book: 'Zeit buchen',
    bookings: 'Ihre Buchungen',
    cancel: 'Stornieren',
    day: 'Tag',
    length: 'Dauer',
    computer: 'Rechner',
    any: 'Beliebig',
    time: 'Beginn',
    noTimes: 'Da ist nichts frei. Versuchen Sie einen anderen Tag oder eine kürzere Dauer.',
    confirm: 'Buchen',
    finish: 'Fertig',
    clears: 'Diese Anzeige leert sich von selbst, wenn Sie gehen.',
  },
  refusals: {
    held: 'Dieser Computer ist für jemanden in der Warteschlange reserviert. Bitte ziehen Sie auch eine Nummer.',
    booked: 'Jemand anderes hat diesen Computer gebucht. Bitte nutzen Sie einen anderen.',
    your_terminal: (name) => `Ihr Computer ist ${name}. Bitte melden Sie sich dort an.`,
    too_young: (age) => `Diese Computer sind für Personen ab ${age} Jahren.`,
    too_old: (age) => `Diese Computer sind für Personen bis ${age} Jahre.`,
    age_unknown:
      'Diese Computer sind für bestimmte Altersgruppen, und wir kennen Ihr Alter nicht. Bitte fragen Sie das Personal.',
    wrong_category:
      'Diese Computer sind für eine andere Ausweisart. Bitte nutzen Sie andere oder fragen Sie das Personal.',
    no_sessions_left: 'Sie haben heute alle Sitzungen genutzt. Bitte kommen Sie morgen wieder.',
    queued: (number) => `Sie stehen schon an, mit der Nummer ${number}.`,
    queue_full: 'Die Warteschlange ist voll. Bitte versuchen Sie es später.',
    slot_taken: 'Diese Zeit wurde gerade vergeben. Bitte wählen Sie eine andere.',
    booked_enough: (count) =>
      `Sie haben schon so viele Buchungen wie erlaubt (${count}). Stornieren Sie zuerst eine.`,
    booked_then: 'Sie haben zu dieser Zeit schon eine Buchung.',
    signed_out: 'Das hat zu lange gedauert. Bitte geben Sie Ihren Ausweis erneut ein.',
  },
};
