// Model-translated.

import { timeFormats } from './format';
import type { QueueWords } from './queue.en';

const { duration, clock, day } = timeFormats('fr');

export const queue: QueueWords = {
  clock,
  day,
  duration,
  extended: (ms) => `Personne n’attend\u00a0: votre session est prolongée de ${duration(ms)}.`,
  expecting: {
    held: (number) => `Réservé au numéro ${number}`,
    heldLead: (time) => `Si c’est votre numéro, connectez-vous avant ${time}.`,
    booked: 'Cet ordinateur est réservé',
    bookedLead: (time) => `Si c’est votre réservation, connectez-vous avant ${time}.`,
    class: 'Réservé pour un atelier',
    classLead: (time) => `Jusqu’à ${time}. Le personnel ouvrira votre session.`,
    freeUntil: (time) =>
      `Cet ordinateur est libre jusqu’à ${time}, puis il est réservé. Votre session prendra fin à cette heure au plus tard.`,
  },
  wall: {
    title: 'File d’attente des ordinateurs',
    turn: 'À votre tour',
    until: (time) => `jusqu’à ${time}`,
    waiting: 'En attente',
    nobody: 'Personne n’attend.',
    free: (count) => `Ordinateurs libres\u00a0: ${count}`,
    about: (ms) => `environ ${duration(ms)}`,
    unknown: 'peut-être pas aujourd’hui',
    newcomer: (wait) => `Attente si vous vous inscrivez maintenant\u00a0: ${wait}`,
    more: (count) => `et ${count} de plus`,
    none: 'Il n’y a pas de file d’attente ici. Prenez un ordinateur libre.',
    lost: 'Cet écran n’est pas à jour pour le moment. Adressez-vous au personnel.',
  },
  signUp: {
    title: 'Obtenir un ordinateur',
    go: 'Continuer',
    choose: 'Que souhaitez-vous faire\u00a0?',
    number: 'Votre numéro',
    wait: (wait) => `Votre attente\u00a0: ${wait}. Guettez votre numéro sur l’écran.`,
    goTo: (name) => `C’est votre tour. Rendez-vous au poste ${name}.`,
    join: 'Prendre un numéro',
    leave: 'Quitter la file',
    book: 'Réserver un créneau',
    bookings: 'Vos réservations',
    cancel: 'Annuler la réservation',
    day: 'Jour',
    length: 'Durée',
    computer: 'Ordinateur',
    any: 'N’importe lequel',
    time: 'Heure de début',
    noTimes: 'Rien n’est libre. Essayez un autre jour ou une durée plus courte.',
    confirm: 'Réserver',
    finish: 'Terminer',
    clears: 'Cet écran s’efface tout seul après votre départ.',
  },
  refusals: {
    held: 'Cet ordinateur est réservé à une personne qui attend. Prenez un numéro vous aussi.',
    booked: 'Quelqu’un d’autre a réservé cet ordinateur. Veuillez en utiliser un autre.',
    your_terminal: (name) => `Votre ordinateur est ${name}. Veuillez vous y connecter.`,
    too_young: (age) => `Ces ordinateurs sont réservés aux ${age} ans et plus.`,
    too_old: (age) => `Ces ordinateurs sont réservés aux ${age} ans et moins.`,
    age_unknown:
      'Ces ordinateurs sont réservés à certains âges, et nous ignorons le vôtre. Adressez-vous au personnel.',
    wrong_category:
      'Ces ordinateurs sont réservés à un autre type de carte. Utilisez-en d’autres ou adressez-vous au personnel.',
    no_sessions_left: 'Vous avez utilisé toutes vos sessions du jour. Revenez demain.',
    queued: (number) => `Vous êtes déjà dans la file, avec le numéro ${number}.`,
    queue_full: 'La file est pleine. Réessayez plus tard.',
    slot_taken: 'Ce créneau vient d’être pris. Choisissez-en un autre.',
    booked_enough: (count) =>
      `Vous avez atteint le nombre de réservations par carte (${count}). Annulez-en une d’abord.`,
    booked_then: 'Vous avez déjà une réservation à cette heure.',
    signed_out: 'Trop de temps s’est écoulé. Saisissez de nouveau votre carte.',
  },
};
