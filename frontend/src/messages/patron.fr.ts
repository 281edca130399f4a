// Model-translated.

import { timeFormats } from './format';
import { queue } from './queue.fr';
import type { Catalogue } from './patron.en';

const { duration, remaining, period, moment } = timeFormats('fr');

export const patron: Catalogue = {
  ...queue,
  remaining,
  library: 'Ordinateur de la bibliothèque',
  card: 'Carte de bibliothèque',
  pin: 'Code PIN',
  signIn: 'Se connecter',
  signOut: 'Se déconnecter',
  stepAway: 'S’absenter',
  cancel: 'Annuler',
  dismiss: 'Fermer',
  retry: 'Réessayer',
  staff: 'Personnel',
  staffSignIn: {
    title: 'Connexion du personnel',
    lead: 'Modifiez les réglages et gérez les usagers.',
    password: 'Mot de passe du personnel',
    back: 'Retour',
  },
  login: {
    title: 'Bienvenue',
    lead: 'Scannez ou saisissez votre numéro de carte, puis votre code PIN.',
    idle: (ms) =>
      `Pour protéger votre vie privée, la session se ferme après ${duration(ms)} d’inactivité.`,
    idleLock: (ms) =>
      `Pour protéger votre vie privée, l’écran se verrouille après ${duration(ms)} d’inactivité.`,
    guest: 'Continuer en invité',
    checking: 'Vérification…',
  },
  privacy: {
    title: 'Votre vie privée',
    erased: 'La déconnexion efface vos fichiers et votre historique de navigation.',
    kept: (ms) =>
      `Nous ne gardons que le nombre de visites et, pendant ${period(ms)}, une forme brouillée de votre numéro de carte.`,
  },
  display: {
    title: 'Langue et affichage',
    language: 'Langue',
    largeText: 'Grand texte',
    highContrast: 'Contraste élevé',
    keypad: 'Clavier',
  },
  capsLock: 'Verr. Maj est activé',
  devices: { volume: 'Volume sonore', keyboard: 'Disposition', readAloud: 'Lire à voix haute' },
  files: {
    title: 'Fichiers et clés USB',
    mine: 'Mes fichiers',
    erased: 'Les fichiers de cet ordinateur sont effacés à la fin de votre session.',
    keep: 'Pour garder un fichier, enregistrez-le sur une clé USB ou envoyez-le-vous.',
    stick: 'Clé USB',
    eject: 'Éjecter',
    ejecting: 'Écriture en cours sur la clé. Ne la retirez pas encore.',
    ejected: 'Vous pouvez retirer la clé.',
  },
  keypad: {
    title: 'Clavier à l’écran',
    letters: 'Lettres',
    digits: 'Chiffres',
    capitals: 'Majuscules',
    delete: 'Effacer',
    next: 'Suivant',
    enter: 'Valider',
  },
  terms: { title: 'Conditions d’utilisation', accept: 'Accepter', decline: 'Refuser' },
  closed: {
    title: 'La bibliothèque est fermée',
    opens: (at, zone) => `Nous rouvrons le ${moment(at, zone)}.`,
    lead: 'Merci de revenir pendant les heures d’ouverture.',
    outOfOrder: 'Cet ordinateur est hors service',
  },
  guestPin: {
    title: 'Choisissez un code PIN',
    lead: 'Il vous servira à retrouver votre session\u00a0: choisissez-en un facile à retenir.',
    rule: (least) => `Utilisez au moins ${least} chiffres ou lettres.`,
  },
  demo: {
    title: 'Démo\u00a0: essayez ceci',
    card: 'Numéro de carte',
    pin: 'Son code PIN',
    password: 'Mot de passe pour le personnel',
  },
  ended: {
    idle: 'Votre session a expiré.',
    signed_out: 'Votre session est fermée.',
    staff: 'Le personnel de la bibliothèque a mis fin à votre session.',
    sleep: 'Votre session a pris fin à la mise en veille de l’ordinateur.',
    fault: 'Un problème est survenu. Votre session a été fermée pour protéger votre vie privée.',
  },
  unclaimed: {
    away: 'Votre session est terminée, car personne n’est revenu à temps.',
    fault:
      'Cet ordinateur a eu un problème. Votre session a été conservée, mais personne n’est revenu à temps et elle est terminée.',
  },
  reached: {
    booked: 'Votre session a pris fin, car cet ordinateur est réservé.',
    session: 'Votre session a atteint sa durée maximale.',
    daily: 'Vous avez utilisé tout votre temps d’ordinateur pour aujourd’hui.',
    guest: 'Votre temps d’invité est écoulé.',
    closing: 'Votre session a pris fin, car c’est l’heure de la fermeture.',
    elsewhere: 'Votre session a pris fin, car votre carte a été utilisée sur un autre ordinateur.',
  },
  limits: {
    booked: 'Cet ordinateur est réservé après vous.',
    session: 'Chaque session a une durée limitée.',
    daily: 'Votre quota quotidien s’applique.',
    guest: 'Le temps des invités est limité.',
    closing: 'Les sessions s’arrêtent à la fermeture.',
    elsewhere: 'Votre carte a ouvert une session sur un autre ordinateur.',
  },
  home: {
    greeting: (name) => (name ? `Bonjour, ${name}` : 'Bonjour'),
    lead: 'Cet ordinateur est à vous pour le moment. Déconnectez-vous avant de partir.',
    windows: 'Fenêtres ouvertes',
    untitled: 'Fenêtre sans titre',
    desktop: 'Retour au bureau',
    timeLeft: 'Temps restant',
    noLimit: 'Sans limite',
    idle: (ms) => `Sans activité, la session se ferme dans ${remaining(ms)}.`,
    idleLock: (ms) => `Sans activité, l’écran se verrouille dans ${remaining(ms)}.`,
    limit: (ms) =>
      `Votre session se termine d’ici ${duration(ms)}. S’il vous faut plus de temps, demandez au personnel.`,
  },
  tiles: {
    title: 'Logiciels et sites web',
    none: 'Il n’y a encore rien à ouvrir sur cet ordinateur. Adressez-vous au personnel.',
    opening: 'Ouverture…',
    spoken: (names) => `Ouverture de ${names.join(', ')}`,
    failed: (name) => `${name} n’a pas démarré. Réessayez ou demandez de l’aide au personnel.`,
  },
  bar: { title: 'Votre session', home: 'Accueil' },
  limitNotice: (minutes) =>
    `Votre session se termine dans ${duration(minutes * 60_000)}. Enregistrez votre travail.`,
  evicted: 'Un programme ou un onglet a été fermé, car il utilisait trop de mémoire.',
  message: 'Message du personnel de la bibliothèque :',
  leaving: {
    title: 'Se déconnecter maintenant\u00a0?',
    body: 'Vos logiciels seront fermés et vos fichiers effacés de cet ordinateur. Le travail non enregistré sera perdu.',
    desktop: 'Votre session va se terminer. Le travail non enregistré risque d’être perdu.',
    stay: 'Continuer à travailler',
  },
  away: {
    title: 'Cet ordinateur est occupé',
    lead: 'Quelqu’un s’est absenté. Si c’est vous, saisissez votre code PIN pour reprendre.',
    held: 'Il reste réservé pendant',
    resume: 'Reprendre',
    fault: 'Cet ordinateur a eu un problème. Vos programmes et vos fichiers sont intacts.',
    enterPin: 'Saisissez votre code PIN pour continuer.',
    askStaff: 'Demandez au personnel de la bibliothèque de rétablir votre session.',
    wrongPin: 'Ce code PIN est incorrect. Réessayez.',
    others:
      'Ce n’est pas votre session\u00a0? Utilisez un autre ordinateur ou adressez-vous au personnel.',
  },
  warning: {
    title: 'Êtes-vous toujours là\u00a0?',
    lead: 'Pour protéger votre vie privée, la session se fermera dans',
    spoken: (ms) => `Pour protéger votre vie privée, la session se fermera d’ici ${duration(ms)}.`,
    loss: 'Le travail non enregistré sera perdu.',
    lockLead: 'Pour protéger votre vie privée, l’écran se verrouillera dans',
    lockSpoken: (ms) =>
      `Pour protéger votre vie privée, l’écran se verrouillera d’ici ${duration(ms)}.`,
    kept: (ms) =>
      `Vos logiciels restent ouverts ${duration(ms)} au plus. Ensuite, le travail non enregistré sera perdu.`,
    stay: 'Je suis toujours là',
    hint: 'Ou appuyez sur une touche, ou bougez la souris.',
  },
  fault: {
    title: 'Cet ordinateur n’est pas disponible',
    lead: 'Utilisez un autre ordinateur ou demandez de l’aide au personnel.',
    forStaff: 'Pour le personnel',
  },
  throttled: (ms) => `Trop de tentatives ont été faites ici. Réessayez dans ${remaining(ms)}.`,
  elsewhere: (name) =>
    `Cette carte a déjà une session ouverte sur ${name}. Fermez-la d’abord, ou adressez-vous au personnel.`,
  problems: {
    wrong_credentials: 'La carte et le code PIN ne correspondent pas. Vérifiez-les et réessayez.',
    wrong_password: 'Ce mot de passe est incorrect. Réessayez.',
    empty_card: 'Scannez ou saisissez votre numéro de carte.',
    empty_pin: 'Saisissez votre code PIN.',
    expired: 'Cette carte a expiré. Demandez au personnel de la renouveler.',
    blocked: 'Cette carte est inutilisable pour le moment. Adressez-vous au personnel.',
    pass_spent: 'Ce ticket d’invité a déjà servi ou a expiré. Demandez-en un autre au personnel.',
    unavailable:
      'Le système de la bibliothèque ne répond pas et nous ne pouvons pas vérifier les cartes. Vous n’y êtes pour rien. Réessayez bientôt ou adressez-vous au personnel.',
    busy: 'De nombreuses personnes se connectent en ce moment. Réessayez dans un instant.',
    hub_full:
      'Le système de la bibliothèque ne peut rien enregistrer pour le moment, donc personne ne peut se connecter. Adressez-vous au personnel.',
    closed: 'Cet ordinateur est fermé pour le moment.',
    no_time_left: 'Il ne vous reste plus de temps d’ordinateur aujourd’hui. Revenez demain.',
    terms: 'Reconnectez-vous et acceptez les conditions d’utilisation.',
    not_allowed: 'C’est impossible pour l’instant. Réessayez.',
    invalid: 'Cette valeur ne convient pas.',
    not_tidy:
      'La session précédente est en cours d’effacement. Réessayez dans un instant ou adressez-vous au personnel.',
    no_sandbox:
      'Les logiciels ne peuvent pas s’ouvrir en toute sécurité pour l’instant. Adressez-vous au personnel.',
    stick_busy: 'La clé est utilisée. Fermez ses fichiers, puis réessayez.',
    launch_failed: 'Le logiciel n’a pas démarré.',
    trouble: 'Cet ordinateur demande une intervention.',
    key_unreadable:
      'La clé qui protège les codes PIN est illisible. Personne ne peut se connecter.',
    weak_desktop: 'Carrel ne peut pas verrouiller ce bureau de façon sûre.',
    key_in_file:
      'Aucun trousseau n’a répondu. La clé qui protège les codes PIN est donc gardée dans un fichier.',
    database_damaged: 'La base de données est endommagée. Elle n’a pas été modifiée.',
    database_newer:
      'La base de données vient d’une version plus récente de Carrel. Elle n’a pas été modifiée.',
    internal: 'Un problème est survenu. Réessayez ou demandez de l’aide au personnel.',
  },
};
