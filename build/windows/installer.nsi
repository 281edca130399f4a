; Carrel's installer. package.sh compiles it from the project's root, and defines
; VERSION, NUMBERS, ICON, COMPRESSOR and OUT. docs/windows.md lists its switches.

Target amd64-unicode
SetCompressor ${COMPRESSOR}
RequestExecutionLevel admin
ManifestDPIAware true
AllowSkipFiles off

!define APP_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Carrel"
!define RUN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"
!define WEBVIEW2_KEY "Software\WOW6432Node\Microsoft\EdgeUpdate\Clients\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}"

; Exit codes. NSIS itself uses 1 for cancelled and 2 for failed.
!define NO_WEBVIEW2 10
!define IN_USE 11
!define NO_ACCOUNT 12

Name "Carrel"
OutFile "${OUT}"
BrandingText "Carrel ${VERSION}"
InstallDir "$PROGRAMFILES64\Carrel"
InstallDirRegKey HKLM "${APP_KEY}" InstallLocation

VIProductVersion ${NUMBERS}
VIAddVersionKey ProductName "Carrel"
VIAddVersionKey FileDescription "Carrel Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Carrel authors, MIT License"

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include build/windows/logon.nsh

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!insertmacro MUI_PAGE_DIRECTORY
Page custom ShowLogonPage LeaveLogonPage
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "Next, sign in to Windows as the patrons' account and start Carrel, which asks for a staff password."
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Carrel will be removed. Its patrons, settings and reports are kept."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Refuse code message
	MessageBox MB_OK|MB_ICONSTOP "${message}$\n$\nNothing was changed." /SD IDOK
	SetErrorLevel ${code}
	Quit
!macroend

; Ending a kiosk would leave its desktop open to anyone, so that is left to staff.
; Windows lets nobody write to a program that is running, in whichever session.
!macro RefuseIfRunning file
	${If} ${FileExists} "$INSTDIR\${file}"
		ClearErrors
		FileOpen $0 "$INSTDIR\${file}" a
		${If} ${Errors}
			!insertmacro Refuse ${IN_USE} "Carrel is running. Choose Exit in its staff area, or sign its account out of Windows, and try again."
		${EndIf}
		FileClose $0
	${EndIf}
!macroend

Function .onInit
	; A runtime that one account installed for itself is of no use to the patrons' account.
	ReadRegStr $0 HKLM "${WEBVIEW2_KEY}" pv
	${If} $0 == ""
	${OrIf} $0 == "0.0.0.0"
		!insertmacro Refuse ${NO_WEBVIEW2} "Carrel needs the Microsoft Edge WebView2 Runtime, which is not installed for all accounts.$\n$\nGet the Evergreen Standalone Installer from https://developer.microsoft.com/microsoft-edge/webview2, run it as an administrator, and try again."
	${EndIf}
	Call ReadLogon
	${If} ${Silent}
		Call FindAccount
		${If} ${Errors}
			!insertmacro Refuse ${NO_ACCOUNT} "Windows knows no account named $Logon."
		${EndIf}
	${EndIf}
FunctionEnd

Section
	!insertmacro RefuseIfRunning carrel.exe
	!insertmacro RefuseIfRunning carrel.com

	SetOutPath $INSTDIR
	File build/bin/carrel.exe
	File build/bin/carrel.com
	File /oname=LICENSE.txt LICENSE
	WriteUninstaller "$INSTDIR\uninstall.exe"

	SetShellVarContext all
	CreateShortcut "$SMPROGRAMS\Carrel.lnk" "$INSTDIR\carrel.exe"
	CreateShortcut "$SMPROGRAMS\Carrel commands.lnk" "$SYSDIR\cmd.exe" '/k cd /d "$INSTDIR" && carrel --help'

	WriteRegStr HKLM "${APP_KEY}" DisplayName "Carrel"
	WriteRegStr HKLM "${APP_KEY}" DisplayVersion "${VERSION}"
	WriteRegStr HKLM "${APP_KEY}" DisplayIcon "$INSTDIR\carrel.exe"
	WriteRegStr HKLM "${APP_KEY}" Publisher "The Carrel authors"
	WriteRegStr HKLM "${APP_KEY}" InstallLocation $INSTDIR
	WriteRegStr HKLM "${APP_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
	WriteRegStr HKLM "${APP_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
	WriteRegDWORD HKLM "${APP_KEY}" NoModify 1
	WriteRegDWORD HKLM "${APP_KEY}" NoRepair 1
	Call WriteLogon
SectionEnd

; Only what was installed is named here, so data stays even if it is in $INSTDIR.
Section Uninstall
	!insertmacro RefuseIfRunning carrel.exe
	!insertmacro RefuseIfRunning carrel.com

	DeleteRegValue HKLM "${RUN_KEY}" Carrel
	SetShellVarContext all
	Delete "$SMPROGRAMS\Carrel.lnk"
	Delete "$SMPROGRAMS\Carrel commands.lnk"
	Delete "$INSTDIR\carrel.exe"
	Delete "$INSTDIR\carrel.com"
	Delete "$INSTDIR\LICENSE.txt"
	Delete "$INSTDIR\uninstall.exe"
	RMDir $INSTDIR
	DeleteRegKey HKLM "${APP_KEY}"
SectionEnd
