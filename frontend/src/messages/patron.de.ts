// Model-translated.

import { timeFormats } from './format';
import { queue } from './queue.de';
import type { Catalogue } from './patron.en';

const { duration, remaining, period, moment } = timeFormats('de');

export const patron: Catalogue = {
  ...queue,
  remaining,
  library: 'Computer der Bibliothek',
  card: 'Bibliotheksausweis',
  pin: 'PIN',
  signIn: 'Anmelden',
  signOut: 'Abmelden',
  stepAway: 'Pausieren',
  cancel: 'Abbrechen',
  dismiss: 'Schließen',
  retry: 'Erneut versuchen',
  staff: 'Personal',
  staffSignIn: {
    title: 'Anmeldung für Personal',
    lead: 'Einstellungen ändern und Konten betreuen.',
    password: 'Personal-Passwort',
    back: 'Zurück',
  },
  login: {
    title: 'Willkommen',
    lead: 'Scannen oder tippen Sie Ihre Ausweisnummer und geben Sie dann Ihre PIN ein.',
    idle: (ms) => `Zu Ihrem Schutz werden Sie nach ${duration(ms)} ohne Eingabe abgemeldet.`,
    idleLock: (ms) =>
      `Zu Ihrem Schutz wird der Bildschirm nach ${duration(ms)} ohne Eingabe gesperrt.`,
    guest: 'Als Gast fortfahren',
    checking: 'Wird geprüft…',
  },
  privacy: {
    title: 'Ihre Privatsphäre',
    erased: 'Beim Abmelden werden Ihre Dateien und Ihr Browserverlauf gelöscht.',
    kept: (ms) =>
      `Wir speichern nur Besuchszahlen und ${period(ms)} lang eine unkenntlich gemachte Form Ihrer Ausweisnummer.`,
  },
  display: {
    title: 'Sprache und Anzeige',
    language: 'Sprache',
    largeText: 'Große Schrift',
    highContrast: 'Hoher Kontrast',
    keypad: 'Tastatur',
  },
  capsLock: 'Feststelltaste ist an',
  devices: { volume: 'Lautstärke', keyboard: 'Belegung', readAloud: 'Vorlesen' },
  files: {
    title: 'Dateien und USB-Sticks',
    mine: 'Meine Dateien',
    erased: 'Dateien auf diesem Computer werden am Ende Ihrer Sitzung gelöscht.',
    keep: 'Um eine Datei zu behalten, speichern Sie sie auf einem USB-Stick oder senden Sie sie an sich selbst.',
    stick: 'USB-Stick',
    eject: 'Auswerfen',
    ejecting: 'Der Stick wird noch beschrieben. Bitte nicht abziehen.',
    ejected: 'Sie können den Stick jetzt abziehen.',
  },
  keypad: {
    title: 'Bildschirmtastatur',
    letters: 'Buchstaben',
    digits: 'Ziffern',
    capitals: 'Großbuchstaben',
    delete: 'Löschen',
    next: 'Weiter',
    enter: 'Fertig',
  },
  terms: { title: 'Nutzungsbedingungen', accept: 'Akzeptieren', decline: 'Ablehnen' },
  closed: {
    title: 'Die Bibliothek ist geschlossen',
    opens: (at, zone) => `Wir öffnen wieder am ${moment(at, zone)} Uhr.`,
    lead: 'Bitte kommen Sie zu den Öffnungszeiten wieder.',
    outOfOrder: 'Dieser Computer ist außer Betrieb',
  },
  guestPin: {
    title: 'Wählen Sie eine PIN',
    lead: 'Damit kehren Sie zu Ihrer Sitzung zurück. Wählen Sie eine, die Sie sich merken können.',
    rule: (least) => `Verwenden Sie mindestens ${least} Ziffern oder Buchstaben.`,
  },
  demo: {
    title: 'Demo: zum Ausprobieren',
    card: 'Ausweisnummer',
    pin: 'Zugehörige PIN',
    password: 'Passwort für Personal',
  },
  ended: {
    idle: 'Ihre Sitzung wurde wegen Inaktivität beendet.',
    signed_out: 'Sie haben sich abgemeldet.',
    staff: 'Das Bibliothekspersonal hat Ihre Sitzung beendet.',
    sleep: 'Ihre Sitzung endete, als der Computer in den Ruhezustand ging.',
    fault: 'Ein Fehler ist aufgetreten. Ihre Sitzung wurde zu Ihrem Schutz beendet.',
  },
  unclaimed: {
    away: 'Ihre Sitzung wurde beendet, weil niemand rechtzeitig zurückkam.',
    fault:
      'An diesem Computer gab es ein Problem. Ihre Sitzung blieb erhalten, wurde aber beendet, weil niemand rechtzeitig zurückkam.',
  },
  reached: {
    booked: 'Ihre Sitzung wurde beendet, weil dieser Computer gebucht ist.',
    session: 'Ihre Sitzung hat ihr Zeitlimit erreicht.',
    daily: 'Sie haben Ihre Computerzeit für heute aufgebraucht.',
    guest: 'Ihre Zeit als Gast ist abgelaufen.',
    closing: 'Ihre Sitzung wurde beendet, weil die Bibliothek schließt.',
    elsewhere:
      'Ihre Sitzung wurde beendet, weil Ihr Ausweis an einem anderen Computer angemeldet wurde.',
  },
  limits: {
    booked: 'Dieser Computer ist nach Ihnen gebucht.',
    session: 'Jede Sitzung hat ein Zeitlimit.',
    daily: 'Es gilt Ihr Tageskontingent.',
    guest: 'Die Zeit für Gäste ist begrenzt.',
    closing: 'Sitzungen enden zur Schließzeit.',
    elsewhere: 'Ihr Ausweis wurde an einem anderen Computer angemeldet.',
  },
  home: {
    greeting: (name) => (name ? `Guten Tag, ${name}` : 'Guten Tag'),
    lead: 'Dieser Computer gehört jetzt Ihnen. Bitte melden Sie sich ab, bevor Sie gehen.',
    windows: 'Offene Fenster',
    untitled: 'Fenster ohne Titel',
    desktop: 'Zurück zum Desktop',
    timeLeft: 'Verbleibende Zeit',
    noLimit: 'Kein Zeitlimit',
    idle: (ms) => `Ohne Eingabe werden Sie in ${remaining(ms)} abgemeldet.`,
    idleLock: (ms) => `Ohne Eingabe wird der Bildschirm in ${remaining(ms)} gesperrt.`,
    limit: (ms) =>
      `Ihre Sitzung endet in spätestens ${duration(ms)}. Fragen Sie das Personal, wenn Sie mehr Zeit brauchen.`,
  },
  tiles: {
    title: 'Programme und Websites',
    none: 'Auf diesem Computer gibt es noch nichts zu öffnen. Bitte fragen Sie das Personal.',
    opening: 'Wird geöffnet…',
    spoken: (names) => `Wird geöffnet: ${names.join(', ')}`,
    failed: (name) =>
      `${name} wurde nicht gestartet. Versuchen Sie es erneut oder fragen Sie das Personal.`,
  },
  bar: { title: 'Ihre Sitzung', home: 'Start' },
  limitNotice: (minutes) =>
    `Ihre Sitzung endet in ${duration(minutes * 60_000)}. Speichern Sie jetzt.`,
  evicted: 'Ein Programm oder Tab wurde geschlossen, weil zu viel Arbeitsspeicher belegt war.',
  message: 'Nachricht des Bibliothekspersonals:',
  leaving: {
    title: 'Jetzt abmelden?',
    body: 'Ihre Programme werden geschlossen und Ihre Dateien auf diesem Computer gelöscht. Nicht Gespeichertes geht verloren.',
    desktop: 'Ihre Sitzung wird beendet. Nicht Gespeichertes kann verloren gehen.',
    stay: 'Weiterarbeiten',
  },
  away: {
    title: 'Dieser Computer ist besetzt',
    lead: 'Jemand macht gerade Pause. Wenn Sie das sind, geben Sie Ihre PIN ein.',
    held: 'Reserviert für noch',
    resume: 'Fortsetzen',
    fault: 'An diesem Computer gab es ein Problem. Ihre Programme und Dateien sind noch da.',
    enterPin: 'Geben Sie Ihre PIN ein, um weiterzuarbeiten.',
    askStaff: 'Bitten Sie das Bibliothekspersonal, Ihre Sitzung fortzusetzen.',
    wrongPin: 'Diese PIN stimmt nicht. Versuchen Sie es erneut.',
    others:
      'Nicht Ihre Sitzung? Bitte nutzen Sie einen anderen Computer oder fragen Sie das Personal.',
  },
  warning: {
    title: 'Sind Sie noch da?',
    lead: 'Zu Ihrem Schutz werden Sie abgemeldet in',
    spoken: (ms) => `Zu Ihrem Schutz werden Sie in spätestens ${duration(ms)} abgemeldet.`,
    loss: 'Nicht Gespeichertes geht verloren.',
    lockLead: 'Zu Ihrem Schutz wird der Bildschirm gesperrt in',
    lockSpoken: (ms) =>
      `Zu Ihrem Schutz wird der Bildschirm in spätestens ${duration(ms)} gesperrt.`,
    kept: (ms) =>
      `Ihre Programme bleiben bis zu ${duration(ms)} geöffnet. Danach geht nicht Gespeichertes verloren.`,
    stay: 'Ich bin noch da',
    hint: 'Oder drücken Sie eine Taste oder bewegen Sie die Maus.',
  },
  fault: {
    title: 'Dieser Computer ist nicht verfügbar',
    lead: 'Bitte nutzen Sie einen anderen Computer oder fragen Sie das Personal.',
    forStaff: 'Für das Personal',
  },
  throttled: (ms) => `Hier gab es zu viele Versuche. Versuchen Sie es in ${remaining(ms)} erneut.`,
  elsewhere: (name) =>
    `Dieser Ausweis ist bereits an ${name} angemeldet. Melden Sie sich zuerst dort ab, oder fragen Sie das Personal.`,
  problems: {
    wrong_credentials:
      'Ausweis und PIN passen nicht zusammen. Prüfen Sie beide und versuchen Sie es erneut.',
    wrong_password: 'Dieses Passwort stimmt nicht. Versuchen Sie es erneut.',
    empty_card: 'Scannen oder tippen Sie Ihre Ausweisnummer.',
    empty_pin: 'Geben Sie Ihre PIN ein.',
    expired: 'Dieser Ausweis ist abgelaufen. Bitte lassen Sie ihn vom Personal verlängern.',
    blocked: 'Dieser Ausweis ist zurzeit nicht nutzbar. Bitte fragen Sie das Personal.',
    pass_spent:
      'Dieser Gastzugang ist verbraucht oder abgelaufen. Das Personal gibt Ihnen einen neuen.',
    unavailable:
      'Das Bibliothekssystem antwortet nicht, daher können wir keine Ausweise prüfen. Das liegt nicht an Ihnen. Versuchen Sie es gleich erneut oder fragen Sie das Personal.',
    busy: 'Gerade melden sich viele Personen an. Versuchen Sie es gleich noch einmal.',
    hub_full:
      'Das Bibliothekssystem kann zurzeit nichts speichern, daher ist keine Anmeldung möglich. Bitte fragen Sie das Personal.',
    closed: 'Dieser Computer ist zurzeit geschlossen.',
    no_time_left: 'Sie haben heute keine Computerzeit mehr. Bitte kommen Sie morgen wieder.',
    terms: 'Bitte melden Sie sich erneut an und akzeptieren Sie die Nutzungsbedingungen.',
    not_allowed: 'Das ist gerade nicht möglich. Bitte versuchen Sie es erneut.',
    invalid: 'Dieser Wert ist nicht zulässig.',
    not_tidy:
      'Die letzte Sitzung wird noch gelöscht. Versuchen Sie es gleich erneut oder fragen Sie das Personal.',
    no_sandbox:
      'Programme lassen sich hier gerade nicht sicher öffnen. Bitte fragen Sie das Personal.',
    stick_busy: 'Der Stick wird benutzt. Schließen Sie seine Dateien und versuchen Sie es erneut.',
    launch_failed: 'Das Programm wurde nicht gestartet.',
    trouble: 'An diesem Computer muss etwas geprüft werden.',
    key_unreadable:
      'Der Schlüssel, der die PINs schützt, ist nicht lesbar. Niemand kann sich anmelden.',
    weak_desktop: 'Carrel kann diesen Desktop nicht sicher sperren.',
    key_in_file:
      'Kein Schlüsselbund hat geantwortet. Der Schlüssel, der die PINs schützt, liegt daher in einer Datei.',
    database_damaged: 'Die Datenbank ist beschädigt. Sie wurde nicht verändert.',
    database_newer:
      'Die Datenbank stammt von einer neueren Carrel-Version. Sie wurde nicht verändert.',
    internal: 'Ein Fehler ist aufgetreten. Versuchen Sie es erneut oder fragen Sie das Personal.',
  },
};
